/** This module says how each series of a chart looks. */
import type { ChartData, ChartDataPoint, ChartDataSeries } from '../messages/generated';

export type Shape = 'circle' | 'square' | 'triangle' | 'star' | 'diamond';

const MAX_MARKERS = 30;
const DASHES = ['none', '7 4', '2 3', '9 3 2 3', '7 8', '9 3 2 3 2 3', '4 2'];
const SHAPES: Shape[] = ['circle', 'square', 'triangle', 'star'];
const OUTLINES: Record<Shape, string> = {
  circle: 'M-3.5 0a3.5 3.5 0 1 0 7 0a3.5 3.5 0 1 0-7 0',
  square: 'M-3-3h6v6h-6z',
  triangle: 'M0-4L4 3.5h-8z',
  star: 'M0-5l1.5 3 3.3.5-2.4 2.3.6 3.3L0 2.5l-3 1.6.6-3.3-2.4-2.3 3.3-.5z',
  diamond: 'M0-5l5 5-5 5-5-5z',
};

/** Returns every y that the series draw, with the upper edges of bands and without gaps. */
export function yValues(series: ChartDataSeries[]): number[] {
  return series.flatMap(({ points }) => points.flatMap(({ y, top }) => [y, top])).filter((value) => value !== null);
}

export function dashes({ colour }: ChartDataSeries): string {
  return DASHES[colour % DASHES.length] ?? 'none';
}

export function shape({ mark, colour }: ChartDataSeries): Shape {
  return mark === 'POINTS' ? 'diamond' : (SHAPES[colour % SHAPES.length] ?? 'circle');
}

/** Returns the path of a series' marker, around the origin. */
export function outline(series: ChartDataSeries): string {
  return OUTLINES[shape(series)];
}

export function isJoined({ type }: ChartData, { mark }: ChartDataSeries): boolean {
  return mark === 'CURVE' && (type === 'line' || type === 'step');
}

/** Tells whether each point of a series has a marker. On a long curve they would run together. */
export function isDotted(chart: ChartData, series: ChartDataSeries): boolean {
  return isJoined(chart, series) ? series.points.length <= MAX_MARKERS : !isInterval(series);
}

export function isInterval({ mark }: ChartDataSeries): boolean {
  return mark === 'BAND' || mark === 'ERROR_BARS';
}

/** Leaves out the series whose entries in the legend are switched off. An interval goes with its curve. */
export function shownSeries({ series }: ChartData, hidden: Set<string>): ChartDataSeries[] {
  // A lone series has no legend with which to bring it back.
  const off = series.filter(({ entry }) => series.length > 1 && hidden.has(entry));
  const curves = off.filter(({ mark }) => mark === 'CURVE').map(({ colour }) => colour);
  return series.filter((one) => !off.includes(one) && !(isInterval(one) && curves.includes(one.colour)));
}

/** Splits a series at its gaps. */
export function stretches(series: ChartDataSeries): (ChartDataPoint & { y: number })[][] {
  const found: (ChartDataPoint & { y: number })[][] = [[]];
  for (const point of series.points) {
    if (point.y === null || (isInterval(series) && point.top === null)) found.push([]);
    else found.at(-1)?.push({ ...point, y: point.y });
  }
  return found.filter(({ length }) => length);
}
