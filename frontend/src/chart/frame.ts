/** This module lays out a chart. It estimates the width of text, because measuring it would make the browser lay out the page. */
import type { ChartData, ChartDataSeries } from '../messages/generated';
import { nameAxis, numberAxis, type Axis, type Tick } from './axis';
import { extent } from './scale';
import { yValues } from './series';

/** A view is what the page adds to a chart's data. Lengths are in pixels. */
export interface View {
  width: number;
  font: number;
  /** These are the series that the user has not switched off. */
  shown: ChartDataSeries[];
  /** The vertical axis must cover these values as well as the chart's own. */
  covered: number[];
  /** These are the ends of the horizontal axis while the user has zoomed in. */
  zoom: number[];
}

/** A frame is the box that holds the marks, within a picture of `width` by `height`. */
export interface Frame extends View {
  chart: ChartData;
  height: number;
  left: number;
  top: number;
  across: number;
  down: number;
  x: Axis;
  y: Axis;
  /** The labels of the horizontal axis are turned by this many degrees, to fit. */
  slant: 0 | 45 | 90;
}

const MAX_LABEL_LENGTH = 24;
/** A browser draws nothing of a path that has a point much further out than this. */
const FAR = 1e6;
/** Margins change in steps of this size, so that a tick with one more digit seldom moves the frame. */
const STEP = 16;
/** This is the room for the axis titles, which stand outside the picture. */
export const TITLE = 24;

export function textWidth(text: string, font: number): number {
  return [...text].reduce((sum, sign) => sum + (/[ .,:il|]/.test(sign) ? 0.3 : sign > '\u2e7f' ? 1 : 0.62), 0) * font;
}

function shortened(name: string, length: number): string {
  const characters = [...name];
  return characters.length > length ? `${characters.slice(0, length - 1).join('')}…` : name;
}

function widest(ticks: Tick[], font: number): number {
  return Math.max(0, ...ticks.map(({ label }) => textWidth(label, font)));
}

function stepped(length: number): number {
  return STEP * Math.ceil(length / STEP);
}

/** Returns the two lines that stand beside the end of the limit's line. */
export function limitLabel({ limit }: ChartData): string[] {
  if (!limit?.drawn) return [];
  const sign = { ABOVE: '≤ ', BELOW: '≥ ', UNKNOWN: '' }[limit.missed];
  return [limit.name, sign + limit.text];
}

function verticalAxis(chart: ChartData, { shown, covered, font, width }: View): Axis {
  const room = chart.height - TITLE - 4 * font;
  if (chart.type === 'heatmap') {
    const names = chart.series.map(({ name }) => shortened(name, Math.min(MAX_LABEL_LENGTH, Math.floor(width / 28))));
    return nameAxis(names, Math.ceil((1.4 * font * names.length) / room) || 1);
  }
  const values = [...yValues(shown), ...covered, ...(chart.limit?.drawn ? [chart.limit.value] : [])];
  return numberAxis(chart.y, values, Math.max(3, Math.floor(room / (3.4 * font))), chart.type === 'bar');
}

/** Keeps every second tick, or every third, and so on, until their labels stand apart. */
function spacedOut(ticks: Tick[], length: number, font: number): Tick[] {
  const apart = (first: Tick | undefined, second: Tick): boolean =>
    !first || (second.share - first.share) * length >= textWidth(first.label + second.label, font) / 2 + font / 2;
  for (let every = 1; ; every++) {
    const kept = ticks.filter((_, index) => index % every === 0);
    if (kept.every((tick, index) => apart(kept[index - 1], tick))) return kept;
  }
}

/** Returns the categories that miss the limit, the worst first. */
function missing({ limit }: ChartData, shown: ChartDataSeries[]): number[] {
  const gap = (y: number | null): number => Math.abs((y ?? 0) - (limit?.value ?? 0));
  const missed = shown.flatMap(({ points }) => points.filter((point) => point.missed));
  return [...new Set(missed.sort((first, second) => gap(second.y) - gap(first.y)).map(({ x }) => x))];
}

/** Returns the names of the categories that miss the limit, and for whose labels the axis has no room. */
export function unlabelledMisses({ chart, shown, x }: Frame): string[] {
  const missed = new Set(missing(chart, shown));
  return chart.categories.filter(
    (_, index) => missed.has(index) && !x.ticks.some(({ share }) => share === x.share(index)),
  );
}

function horizontalAxis(chart: ChartData, { shown, zoom, font }: View, length: number): [Axis, Frame['slant']] {
  if (!chart.categories.length) {
    const xs = shown.flatMap(({ points }) => points.map(({ x }) => x));
    const range = zoom.length ? zoom : chart.x.range;
    const axis = numberAxis({ ...chart.x, range }, xs, Math.max(4, Math.min(10, Math.floor(length / (6 * font)))));
    return [{ ...axis, ticks: spacedOut(axis.ticks, length, font) }, 0];
  }
  const room = length / chart.categories.length;
  if (chart.categories.every((name) => textWidth(name, font) + 4 <= room)) return [nameAxis(chart.categories, 1), 0];
  const upright = room < 1.5 * font && room >= font;
  const longest = Math.min(MAX_LABEL_LENGTH, Math.floor(chart.height / font / (upright ? 1.6 : 1.2)));
  const names = chart.categories.map((name) => shortened(name, longest));
  return upright
    ? [nameAxis(names, 1), 90]
    : [nameAxis(names, Math.ceil((1.5 * font) / room), missing(chart, shown)), 45];
}

export function layOut(chart: ChartData, view: View): Frame {
  const { width, font } = view;
  const y = verticalAxis(chart, view);
  const right = stepped(Math.max(1.5 * font, ...limitLabel(chart).map((line) => textWidth(line, font) + 8)));
  let left = stepped(Math.max(3 * font, widest(y.ticks, font) + 8));
  let [x, slant] = horizontalAxis(chart, view, width - left - right);
  if (slant === 45) {
    // A slanted label reaches to the left of its tick.
    const reach = x.ticks.map(({ share, label }) => 0.72 * textWidth(label, font) - share * (width - left - right));
    left = stepped(Math.max(left, ...reach));
    [x, slant] = horizontalAxis(chart, view, width - left - right);
  }
  const height = chart.height - TITLE;
  const top = chart.limit ? 2 * font : font;
  const bottom = Math.ceil(
    { 0: 2 * font, 45: 0.72 * widest(x.ticks, font) + 1.7 * font, 90: widest(x.ticks, font) + 1.2 * font }[slant],
  );
  const [across, down] = [Math.max(1, width - left - right), Math.max(1, height - top - bottom)];
  return { ...view, chart, height, left, top, across, down, x, y, slant };
}

function pixels(length: number): number {
  return Math.round(100 * Math.max(-FAR, Math.min(FAR, length))) / 100;
}

/** Returns a value's distance from the frame's left edge. */
export function xAt({ x, across }: Frame, value: number): number {
  return pixels(x.share(value) * across);
}

/** Returns a value's distance from the frame's top edge. */
export function yAt({ y, down }: Frame, value: number): number {
  return pixels((1 - y.share(value)) * down);
}

export function bars({ shown }: Frame): ChartDataSeries[] {
  return shown.filter(({ mark }) => mark === 'CURVE');
}

/** Returns the share of a category's width that its bars take together. */
export function barsShare(frame: Frame): number {
  return frame.chart.categories.length * bars(frame).length < 4 ? 0.3 : 0.7;
}

export function barWidth(frame: Frame): number {
  return (barsShare(frame) * frame.across) / frame.chart.categories.length / Math.max(1, bars(frame).length);
}

/** Returns where a point stands. The bars or error bars of a category are side by side, and an overlaid point is on the bar of its colour, or the first. */
export function middle(frame: Frame, series: ChartDataSeries, x: number): number {
  const { type, categories, series: others } = frame.chart;
  const apart = type === 'scatter' && categories.length && others.some(({ mark }) => mark === 'ERROR_BARS');
  if (type !== 'bar' && !apart) return xAt(frame, x);
  const all = bars(frame);
  const index = Math.max(
    0,
    all.findIndex(({ colour }) => colour === series.colour),
  );
  return pixels(xAt(frame, x) + (all.length ? (index - (all.length - 1) / 2) * barWidth(frame) : 0));
}

/** Returns the ends of a heatmap's range of colours. */
export function shadeRange({ y, series }: ChartData): [number, number] {
  return extent(y.range.length ? y.range : yValues(series));
}
