/** This module draws rows of horizontal bars that start at one value, such as a tornado. One kind of bar is hollow. */
import { html, svg, type TemplateResult } from 'lit';
import { colour } from '../chart/palette';
import type { DiagramBar, DiagramBarRow, DiagramBars } from '../messages/generated';
import { axisTitle, foot, horizontalTicks, TICK_HEIGHT } from './plot-parts';
import { centred, ruler, shortened, widthOf } from './ruler';

const ROW = 30;
const NAME_LINE = 14;
const GAP = 6;

/** In a picture narrower than this, each name stands above its bars. */
const NARROW = 520;

function box(kind: number, x: number, y: number, width: number, height: number, detail = ''): unknown {
  return svg`<rect class=${kind ? 'solid' : 'hollow'} style="--tint: ${colour(kind ? 0 : 6)}"
    x=${x} y=${y} width=${Math.max(1, width)} height=${height}><title>${detail}</title></rect>`;
}

/** Breaks a name that is too long for one line at a space. What does not fit on the second line is cut. */
function lines(name: string, room: number): string[] {
  const words = name.split(' ');
  let count = words.length;
  while (count > 1 && widthOf(words.slice(0, count).join(' ')) > room) count--;
  return [words.slice(0, count), words.slice(count)]
    .filter((line) => line.length > 0)
    .map((line) => shortened(line.join(' '), room));
}

export function drawBars(
  { title, axis, base, baseLabel, legend, rows, note }: DiagramBars,
  width: number,
): TemplateResult {
  const narrow = width < NARROW;
  const names = narrow ? 0 : Math.min(width / 3, Math.max(...rows.map(({ name }) => widthOf(name)))) + 2 * GAP;
  const bars = rows.flatMap((row) => row.bars);
  const growsLeft = (bar: DiagramBar): boolean => bar.value < base;
  const room = (some: DiagramBar[]): number => 2 * GAP + Math.max(0, ...some.map(({ label }) => widthOf(label)));
  const left = names + room(bars.filter(growsLeft));
  const length = width - left - room(bars.filter((bar) => !growsLeft(bar)));
  const across = ruler(axis, [base, ...bars.flatMap(({ value, low, high }) => [value, low, high])], length, true);
  const x = (value: number): number => left + across.at(value);
  const top = baseLabel ? 20 : 4;
  const pitch = ROW + (narrow ? NAME_LINE : 0);
  const bottom = top + pitch * rows.length;
  // The line is broken where a name stands above its bars.
  const baseLine = narrow
    ? rows.map((_, index) => `M${x(base)} ${top + pitch * (index + 1)}v${2 - ROW}`).join('')
    : `M${x(base)} ${top - 4}V${bottom}`;
  const drawRow = (row: DiagramBarRow, index: number): unknown => {
    const middle = top + pitch * (index + 1) - ROW / 2;
    // Bars that grow the same way share the row's height, or one would hide the other.
    const stacked = row.bars.length > 1 && new Set(row.bars.map(growsLeft)).size === 1;
    const drawBar = (bar: DiagramBar): unknown => {
      const [y, height] = stacked ? [middle + (bar.kind ? 6 : -6), 10] : [middle, 18];
      const end = growsLeft(bar) ? Math.min(x(bar.low), x(bar.value)) - GAP : Math.max(x(bar.high), x(bar.value)) + GAP;
      return svg`${box(bar.kind, Math.min(x(base), x(bar.value)), y - height / 2, Math.abs(x(bar.value) - x(base)), height, bar.detail)}
        ${bar.low < bar.high ? svg`<path class="whisker" d="M${x(bar.low)} ${y - 3}v6m0 -3H${x(bar.high)}m0 -3v6" />` : ''}
        <text class="value ${growsLeft(bar) ? 'end' : 'start'}" x=${end} y=${y}>${bar.label}</text>`;
    };
    const name = narrow ? [shortened(row.name, width)] : lines(row.name, names - 2 * GAP);
    const nameTop = narrow ? middle - ROW / 2 - 4 : middle - ((name.length - 1) * NAME_LINE) / 2;
    const drawLine = (line: string, at: number): unknown =>
      svg`<text class="name ${narrow ? 'start' : 'end'}" x=${narrow ? 0 : names - GAP} y=${nameTop + at * NAME_LINE}
        >${line}<title>${row.name}</title></text>`;
    return svg`<g class="row">
      ${name.map(drawLine)}
      ${row.bars.map(drawBar)}
    </g>`;
  };
  return html`<div class="xy">
    <svg
      viewBox="0 0 ${width} ${bottom + TICK_HEIGHT}"
      role="img"
      aria-label="${title}: ${rows.map(({ name }) => name).join(', ')}"
    >
      ${horizontalTicks(
        across.ticks.map(({ at, label }) => ({ at: left + at, label })),
        top,
        bottom,
        width,
      )}
      <path class="rule emphasised" d=${baseLine} />
      <text
        class="rule-label emphasised"
        x=${centred({ at: x(base), label: baseLabel }, width) + widthOf(baseLabel) / 2}
        y="8"
      >
        ${baseLabel}
      </text>
      ${rows.map(drawRow)}
    </svg>
    ${axisTitle(axis, 'x')}
    ${foot(
      legend.map((name, kind) => ({ name, swatch: box(kind, 2, 2, 18, 10) })),
      note,
    )}
  </div>`;
}
