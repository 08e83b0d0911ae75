import type { ChartDataSeries } from '../messages/generated';

/** Returns every y that the series draw, with the upper edges of bands and without gaps. */
export function yValues(series: ChartDataSeries[]): number[] {
  return series.flatMap(({ points }) => points.flatMap(({ y, top }) => [y, top])).filter((value) => value !== null);
}
