/** This module finds the point that the user points at, and words its tooltip. */
import type { ChartDataPoint, ChartDataSeries } from '../messages/generated';
import { isInside } from './axis';
import { middle, yAt, type Frame } from './frame';
import { formatNumber } from './number-format';
import { isInterval } from './series';

const MAX_ROWS = 12;

/** A spot is a point that is drawn, with its distances from the frame's left and top edges. */
export interface Spot {
  series: ChartDataSeries;
  point: ChartDataPoint;
  left: number;
  top: number;
}

/** Returns every spot within the horizontal axis, from left to right. */
export function spots(frame: Frame): Spot[] {
  return frame.shown
    .flatMap((series, row) =>
      series.points.flatMap((point) => {
        if (point.y === null || !isInside(frame.x.share(point.x))) return [];
        const top = yAt(frame, frame.chart.type === 'heatmap' ? row : point.y);
        return [{ series, point, left: middle(frame, series, point.x), top: Math.max(0, Math.min(frame.down, top)) }];
      }),
    )
    .sort((first, second) => first.left - second.left);
}

/** Along a curve or a row of bars it is the horizontal distance that counts, and the height only decides a tie. */
export function nearest({ chart }: Frame, all: Spot[], left: number, top: number): number {
  const weight = chart.type === 'scatter' || chart.type === 'heatmap' ? 1 : 0.01;
  const distances = all.map((spot) => Math.hypot(spot.left - left, weight * (spot.top - top)));
  return distances.indexOf(distances.reduce((least, distance) => Math.min(least, distance), Infinity));
}

/** Returns the rows of a spot's tooltip, each a name and a value. The first gives the place along the horizontal axis. */
export function tooltipRows({ chart, shown }: Frame, spot: Spot): [string, string][] {
  const together = (series: ChartDataSeries): boolean =>
    chart.type === 'bar' || (chart.type === 'scatter' && shown.some(isInterval))
      ? series.colour === spot.series.colour || series.colour < 0 || spot.series.colour < 0
      : chart.type === 'line' || chart.type === 'step';
  const found = shown.flatMap((series) => {
    const other = together(series) ? series.points.find(({ x }) => x === spot.point.x) : undefined;
    const point = series === spot.series ? spot.point : other;
    return point && point.y !== null ? [{ series, ...point, y: point.y }] : [];
  });
  const others = found.filter(({ series }) => series !== spot.series).slice(0, MAX_ROWS - 1);
  const rows = found
    .filter((row) => row.series === spot.series || others.includes(row))
    .map(({ series, y, top, missed }): [string, string] => [
      chart.type === 'heatmap' ? `${chart.y.title} at ${series.name}` : series.name,
      `${formatNumber(y)}${top === null ? '' : ` to ${formatNumber(top)}`}${missed ? `, misses the ${chart.limit?.name}` : ''}`,
    ]);
  return [[chart.x.title, chart.categories[spot.point.x] ?? formatNumber(spot.point.x)], ...rows];
}
