/** This module draws series of points between two axes. Labels stand outside the frame, so that none covers a point. */
import { html, svg, type SVGTemplateResult, type TemplateResult } from 'lit';
import { colour } from '../chart/palette';
import type { DiagramPlot, DiagramPoint, DiagramSeries } from '../messages/generated';
import { axisTitle, foot, horizontalTicks, TICK_HEIGHT, type Key } from './plot-parts';
import { inLanes, ruler, widthOf } from './ruler';

type Place = (value: number) => number;

const HEIGHT = 220;
const LANE = 15;
const MARGIN = 12;
const CROSS = 'm-3.5 -3.5l7 7m0 -7l-7 7';

/** Groups differ by these shapes as well as by their colours. */
const MARKERS = [
  'm-3.5 0a3.5 3.5 0 1 0 7 0a3.5 3.5 0 1 0 -7 0',
  'm-3.5 -3.5h7v7h-7z',
  'm0 -4.5l4.5 8h-9z',
  'm0 -5l5 5l-5 5l-5 -5z',
  'm0 4.5l4.5 -8h-9z',
  'm-4.5 0l8 4.5v-9z',
  'm4.5 0l-8 4.5v-9z',
  'm-5 -2h10v4h-10z',
];

function drawSeries({ mark, group, points }: DiagramSeries, x: Place, y: Place): SVGTemplateResult {
  const line = (some: DiagramPoint[], height: 'y' | 'low' | 'high'): string =>
    some.map((point) => `${x(point.x)},${y(point[height])}`).join(' ');
  const each = (shape: (point: DiagramPoint, index: number) => string): unknown =>
    points.map((point, index) => svg`<path d=${shape(point, index)}><title>${point.detail}</title></path>`);
  const start = (point: DiagramPoint): string => `M${x(point.x)} ${y(point.y)}`;
  const whiskers = points
    .filter(({ low, high }) => low < high)
    .map((point) => `M${x(point.x) - 3} ${y(point.low)}h6m-3 0V${y(point.high)}m-3 0h6`)
    .join('');
  const parts = {
    LINE: () => svg`<polyline points=${line(points, 'y')} />`,
    BAND: () => svg`<polygon points="${line(points, 'high')} ${line(points.toReversed(), 'low')}" />`,
    DOTS: () =>
      svg`<path class="whisker" d=${whiskers} />${each((point) => start(point) + (MARKERS[group % MARKERS.length] ?? ''))}`,
    CROSSES: () => each((point) => start(point) + CROSS),
    RING: () =>
      svg`${each((point) => `${start(point)}m-6.5 0a6.5 6.5 0 1 0 13 0a6.5 6.5 0 1 0 -13 0`)}
        <path class="centre" d=${points.map((point) => start(point) + MARKERS[0]).join('')} />`,
    BARS: () =>
      each((point, index) =>
        point.y ? `${start(point)}H${x(points[index + 1]?.x ?? point.x)}V${y(0)}H${x(point.x)}z` : '',
      ),
  };
  return svg`<g data-mark=${mark} style="--tint: ${colour(group)}">${parts[mark]()}</g>`;
}

function keyOf(series: DiagramSeries): Key {
  const point = (x: number): DiagramPoint => ({
    x,
    y: 7,
    low: series.mark === 'BAND' ? 2 : 7,
    high: series.mark === 'BAND' ? 12 : 7,
    detail: '',
  });
  const points = series.mark === 'BAND' || series.mark === 'LINE' ? [point(2), point(20)] : [point(11)];
  return { name: series.name, swatch: drawSeries({ ...series, points }, Number, Number) };
}

export function drawPlot(plot: DiagramPlot, width: number): TemplateResult {
  const points = plot.series.flatMap((series) => series.points);
  const upright = plot.rules
    .filter((rule) => rule.vertical)
    .sort((a, b) => Number(b.emphasised) - Number(a.emphasised));
  const level = plot.rules.filter((rule) => !rule.vertical);
  const heights = [...points.flatMap(({ y, low, high }) => [y, low, high]), ...level.map(({ value }) => value)];
  const up = ruler(plot.y, heights, HEIGHT, false);
  const left = MARGIN + Math.max(0, ...up.ticks.map(({ label }) => widthOf(label)));
  const across = ruler(
    plot.x,
    [...points.map(({ x }) => x), ...upright.map(({ value }) => value)],
    width - left - MARGIN,
    true,
  );
  const x: Place = (value) => left + across.at(value);
  const labels = inLanes(
    upright.map(({ value, label }) => ({ at: x(value), label })),
    width,
  );
  const top = MARGIN + LANE * Math.max(0, ...labels.map(({ lane }) => lane + 1));
  const bottom = top + HEIGHT;
  const y: Place = (value) => bottom - up.at(value);
  const labelHeight = (index: number): number => top - MARGIN - LANE * (labels[index]?.lane ?? 0);
  const keys = [
    ...plot.series.filter(({ name }) => name).map(keyOf),
    ...level.map(({ label }) => ({ name: label, swatch: svg`<path class="rule" d="M0 7h22" />` })),
  ];
  return html`<div class="xy">
    ${axisTitle(plot.y, 'y')}
    <svg
      viewBox="0 0 ${width} ${bottom + TICK_HEIGHT}"
      role="img"
      aria-label="${plot.y.title} by ${plot.x.title}. ${plot.rules.map(({ label }) => label).join(', ')}"
    >
      ${up.ticks.map(
        ({ at, label }) => svg`<path class="grid" d="M${left} ${bottom - at}H${width - MARGIN}" />
          <text class="tick end" x=${left - 8} y=${bottom - at}>${label}</text>`,
      )}
      ${horizontalTicks(
        across.ticks.map(({ at, label }) => ({ at: left + at, label })),
        top,
        bottom,
        width,
      )}
      ${plot.series.map((series) => drawSeries(series, x, y))}
      ${level.map(({ value }) => svg`<path class="rule" d="M${left} ${y(value)}H${width - MARGIN}" />`)}
      ${upright.map(
        ({ value, emphasised }, index) =>
          svg`<path class="rule ${emphasised ? 'emphasised' : 'faint'}" d="M${x(value)} ${labelHeight(index) + 7}V${bottom}" />`,
      )}
      ${upright.map(
        ({ label, emphasised }, index) =>
          svg`<rect class="backing" x=${labels[index]?.left ?? 0} y=${labelHeight(index) - 7} width=${widthOf(label)} height="14" />
          <text class="rule-label ${emphasised ? 'emphasised' : ''}" x=${(labels[index]?.left ?? 0) + widthOf(label) / 2} y=${labelHeight(index)}>${label}</text>`,
      )}
    </svg>
    ${axisTitle(plot.x, 'x')} ${foot(keys, plot.note)}
  </div>`;
}
