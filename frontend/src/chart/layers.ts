/** This module draws what lies behind a chart's marks, such as its axes, and what lies over them, such as its limit. */
import { nothing, svg, type SVGTemplateResult } from 'lit';
import type { ChartDataCrossing, ChartDataSeries } from '../messages/generated';
import { isInside, type Tick } from './axis';
import { bars, barWidth, limitLabel, middle, textWidth, xAt, yAt, type Frame } from './frame';
import { colour, themeColours } from './palette';
import { isDotted, isJoined, outline, stretches } from './series';

export const CROSS = 'M-3.5-3.5l7 7m0-7l-7 7';
const SPARSE_MARKERS = 6;
const MIN_CROSS_WIDTH = 3;
const CAP = 4;

function hatching(id: string, ground: string, stripe: string, width: number): SVGTemplateResult {
  return svg`<pattern id=${id} width="7" height="7" patternUnits="userSpaceOnUse" patternTransform="rotate(45)">
    <rect width="7" height="7" fill=${ground} /><rect width=${width} height="7" fill=${stripe} />
  </pattern>`;
}

function xLabel({ across, down, font, slant, left, width }: Frame, { share, label }: Tick): SVGTemplateResult {
  const half = textWidth(label, font) / 2;
  const x = slant ? share * across + font / 3 : Math.max(half - left, Math.min(width - left - half, share * across));
  const place = `translate(${x} ${down + { 0: 1.5, 45: 1, 90: 0.6 }[slant] * font})${slant ? ` rotate(-${slant})` : ''}`;
  return svg`<text class="x-tick" transform=${place} text-anchor=${slant ? 'end' : 'middle'}>${label}</text>`;
}

/** The side of the limit on which a curve misses it is hatched. */
function missedSide(frame: Frame, id: string): unknown {
  const { limit, type } = frame.chart;
  if (!limit?.drawn || limit.missed === 'UNKNOWN' || type === 'bar') return nothing;
  const line = Math.max(0, Math.min(frame.down, yAt(frame, limit.value)));
  const [y, height] = limit.missed === 'ABOVE' ? [0, line] : [line, frame.down - line];
  return svg`${hatching(`${id}-side`, 'none', themeColours().faint, 1)}
    <rect class="missed-side" y=${y} width=${frame.across} height=${height} fill="url(#${id}-side)" opacity="0.22" />`;
}

export function backLayer(frame: Frame, id: string): SVGTemplateResult {
  const { chart, x, y, across, down, font } = frame;
  const { faint, grid, paper } = themeColours();
  const rules = chart.type === 'heatmap' ? [] : y.ticks.map(({ share }) => `M0 ${(1 - share) * down}h${across}`);
  const ticks = x.ticks.map(({ share }) => `M${share * across} ${down}v4`);
  const hatched = chart.type === 'bar' && chart.limit ? bars(frame) : [];
  // A zigzag warns that the bars do not start at 0.
  const cut = chart.type === 'bar' && !chart.y.log && !isInside(y.share(0));
  return svg`<g transform="translate(${frame.left} ${frame.top})" font-size=${font}>
    ${hatched.map((series) => hatching(`${id}-${series.colour}`, colour(series.colour), paper, 2.5))}
    ${missedSide(frame, id)}
    <path class="rules" d="M0 ${down}h${across}${rules.join('')}${ticks.join('')}" stroke=${grid} />
    ${cut ? svg`<path class="cut" d="M0 ${y.share(0) < 0 ? down : 20}v-4l-4-3 8-4-4-3v-6" fill="none" stroke=${faint} />` : nothing}
    <g class="ticks" fill=${faint}>
      ${y.ticks.map(({ share, label }) => svg`<text class="y-tick" x="-7" y=${(1 - share) * down + font / 3} text-anchor="end">${label}</text>`)}
      ${x.ticks.map((tick) => xLabel(frame, tick))}
    </g>
  </g>`;
}

/** Returns the crossings that are in sight, from left to right, each with the middle of its label if there is room for one. */
export function crossingLabels(frame: Frame): (ChartDataCrossing & { at: number; labelAt?: number })[] {
  const { chart, shown, font } = frame;
  let taken = -frame.left;
  return chart.crossings
    .filter(({ series, x }) => shown.some((one) => one === chart.series[series]) && isInside(frame.x.share(x)))
    .toSorted((first, second) => first.x - second.x)
    .map((crossing) => {
      const [at, half] = [xAt(frame, crossing.x), textWidth(crossing.label, font) / 2 + 3];
      const labelAt = Math.min(Math.max(at, taken + half), frame.width - frame.left - half);
      // A label may give way to its neighbour only so far that it still stands over its own line.
      if (labelAt - half < taken - 1e-6 || labelAt - at > half - 6) return { ...crossing, at };
      taken = labelAt + half;
      return { ...crossing, at, labelAt };
    });
}

/** Its labels stand in the margins, where they cover no data. */
function limitLine(frame: Frame): unknown {
  const { chart, across, font } = frame;
  if (!chart.limit?.drawn || !isInside(frame.y.share(chart.limit.value))) return nothing;
  const { text, paper } = themeColours();
  const y = yAt(frame, chart.limit.value);
  // The label stays below the margin that holds those of the crossings.
  const labelY = Math.max(y, font / 1.5);
  return svg`<g class="limit" fill=${text}>
    <path class="halo" d="M0 ${y}h${across}" stroke=${paper} stroke-width="3.5" opacity="0.75" />
    <path class="ink" d="M0 ${y}h${across + 3}" stroke=${text} stroke-width="1.3" stroke-dasharray="5 4" />
    ${limitLabel(chart).map((line, index) => svg`<text x=${across + 7} y=${labelY + (1.15 * index - 0.2) * font}>${line}</text>`)}
    ${crossingLabels(frame).map(
      ({ at, labelAt, label }) => svg`<circle class="ink" cx=${at} cy=${y} r="4.5" fill="none" stroke=${text} />
        ${
          labelAt === undefined
            ? nothing
            : svg`<path class="ink" d="M${at} -4V${Math.max(-4, y - 5)}" stroke=${text} stroke-dasharray="1 3" />
                <text class="crossing" x=${labelAt} y="-8" text-anchor="middle">${label}</text>`
        }`,
    )}
  </g>`;
}

/** A long curve gets a marker here and there, to tell it from the others, and one on each point that stands alone. */
function furtherMarkers(frame: Frame, series: ChartDataSeries, index: number): unknown {
  const { chart, shown } = frame;
  const overlaid = chart.type === 'bar' && series.mark === 'POINTS';
  if (!overlaid && (!isJoined(chart, series) || isDotted(chart, series))) return nothing;
  const every = Math.ceil(series.points.length / SPARSE_MARKERS);
  const offset = Math.floor((every * (index + 0.5)) / shown.length);
  const several = shown.filter(({ mark }) => mark === 'CURVE').length > 1;
  const [fill, stroke] = [colour(series.colour), overlaid ? themeColours().text : 'none'];
  return stretches(series)
    .flatMap((points) =>
      points.filter((_, place) => overlaid || points.length === 1 || (several && place % every === offset)),
    )
    .filter(({ x, y }) => isInside(frame.x.share(x)) && isInside(frame.y.share(y)))
    .map(
      ({ x, y }) =>
        svg`<path transform="translate(${middle(frame, series, x)} ${yAt(frame, y)})" d=${outline(series)} fill=${fill} stroke=${stroke} />`,
    );
}

/** Returns the places of the signs for what misses the target. A long curve, or a thin bar, has only its hatching. */
export function missedPlaces(frame: Frame): [number, number][] {
  const { chart, shown, down } = frame;
  if (chart.type === 'bar' && barWidth(frame) < MIN_CROSS_WIDTH) return [];
  return shown.flatMap((series, row) =>
    series.points.flatMap(({ x, y, missed }): [number, number][] => {
      if (!missed || y === null || !isDotted(chart, series) || !isInside(frame.x.share(x))) return [];
      if (chart.type === 'heatmap') return [[xAt(frame, x), yAt(frame, row)]];
      const height = yAt(frame, y);
      if (chart.type === 'bar') return [[middle(frame, series, x), Math.max(0, Math.min(down, height)) - 9]];
      return isInside(frame.y.share(y)) ? [[middle(frame, series, x), height]] : [];
    }),
  );
}

/** Returns the path of a series' error bars. An end beyond the axis gets no cap, so that it is seen to go on. */
export function errorBarsPath(frame: Frame, series: ChartDataSeries): string {
  return stretches(series)
    .flat()
    .filter(({ x }) => isInside(frame.x.share(x)))
    .map(({ x, y, top }) => {
      const [at, ends] = [middle(frame, series, x), [y, top ?? y]];
      const [low, high] = ends.map((end) => Math.max(0, Math.min(frame.down, yAt(frame, end))));
      const caps = ends
        .filter((end) => isInside(frame.y.share(end)))
        .map((end) => `M${at - CAP} ${yAt(frame, end)}h${2 * CAP}`);
      return `M${at} ${low}V${high}${caps.join('')}`;
    })
    .join('');
}

function errorBars(frame: Frame, series: ChartDataSeries): unknown {
  if (series.mark !== 'ERROR_BARS') return nothing;
  const onBars = frame.chart.type === 'bar';
  return svg`<path class="error-bars ${onBars ? 'ink' : ''}" d=${errorBarsPath(frame, series)} stroke=${colour(onBars ? -1 : series.colour)} stroke-width="1.5" />`;
}

export function frontLayer(frame: Frame): SVGTemplateResult {
  const { text, paper } = themeColours();
  const size = frame.chart.type === 'bar' ? Math.max(4, Math.min(7, barWidth(frame))) : 7;
  const crosses = missedPlaces(frame)
    .map(([x, y]) => `M${x - size / 2} ${y - size / 2}l${size} ${size}m0 ${-size}l${-size} ${size}`)
    .join('');
  const halo = frame.chart.type === 'bar' || frame.chart.type === 'heatmap' ? crosses : '';
  return svg`<g transform="translate(${frame.left} ${frame.top})" font-size=${frame.font}>
    ${frame.shown.map((series) => errorBars(frame, series))}
    ${frame.shown.map((series, index) => furtherMarkers(frame, series, index))} ${limitLine(frame)}
    <path class="halo" d=${halo} stroke=${paper} stroke-width="4" stroke-linecap="round" />
    <path class="ink missed" d=${crosses} stroke=${text} stroke-width="1.4" />
  </g>`;
}
