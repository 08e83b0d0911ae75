/**
 * This module keeps a chart's marks. ApexCharts builds them, which is slow, so it is asked again only when other marks
 * are needed. When only their values change, as under a slider, they are moved where they stand.
 */
import type ApexCharts from 'apexcharts';
import type { ChartDataPoint, ChartDataSeries } from '../messages/generated';
import { isInside } from './axis';
import { bars, barWidth, middle, shadeRange, xAt, yAt, type Frame } from './frame';
import { apexOptions } from './options';
import { colour, isDark, ramp, themeColours } from './palette';
import { dashes, isDotted, isJoined, stretches } from './series';

/** Two frames with the same structure have the same marks, in the same colours and the same box. */
export function structure({ chart, shown, width, height, left, top, across, down }: Frame): string {
  const placed = chart.type === 'bar' || chart.type === 'heatmap';
  const marks = shown.map((series) => [
    series.mark,
    series.colour,
    placed ? 0 : isDotted(chart, series) ? series.points.length : -Math.min(2, series.points.length),
  ]);
  return JSON.stringify([chart.type, chart.categories.length, marks, isDark(), width, height, left, top, across, down]);
}

function course(frame: Frame, points: { x: number; y: number }[]): string[] {
  return points.flatMap(({ x, y }, index) => {
    const before = frame.chart.type === 'step' ? points[index - 1] : undefined;
    return [...(before ? [before.y] : []), y].map((height) => `${xAt(frame, x)} ${yAt(frame, height)}`);
  });
}

/** Returns the path of a curve, or the outline of a band. */
export function curvePath(frame: Frame, series: ChartDataSeries): string {
  const path = (points: (ChartDataPoint & { y: number })[]): string => {
    const lower = course(frame, points);
    if (series.mark !== 'BAND') return `M${lower.join('L')}`;
    const upper = course(
      frame,
      points.map(({ x, y, top }) => ({ x, y: top ?? y })),
    );
    return `M${[...lower, ...upper.reverse()].join('L')}z`;
  };
  return stretches(series).map(path).join('');
}

/** A bar grows from 0, or from the end of the axis that is nearer to 0. */
export function barPath(frame: Frame, series: ChartDataSeries, x: number, y: number): string {
  const inside = (place: number): number => Math.max(0, Math.min(frame.down, place));
  const base = frame.chart.y.log ? frame.down : inside(yAt(frame, 0));
  const width = barWidth(frame);
  return `M${middle(frame, series, x) - width / 2} ${base}V${inside(yAt(frame, y))}h${width}V${base}z`;
}

/** Returns the function that gives a heatmap's value its colour. */
export function shading({ chart }: Frame): (value: number) => string {
  const measure = chart.y.log ? Math.log10 : (value: number) => value;
  const [low = 0, high = 0] = shadeRange(chart).map(measure);
  return (value) => ramp(Math.max(0, Math.min(1, (measure(value) - low) / (high - low || 1))));
}

function set(element: Element, name: string, value: string): void {
  if (element.getAttribute(name) !== value) element.setAttribute(name, value);
}

function number(element: Element, name: string): number {
  return Number(element.getAttribute(name));
}

function byPlace(series: ChartDataSeries[]): Map<number, ChartDataPoint>[] {
  return series.map(({ points }) => new Map(points.map((point) => [point.x, point])));
}

export class Marks {
  private apex?: ApexCharts;
  private built = '';

  /** Patterns are known by their ids, which must be the chart's own. */
  constructor(private readonly id: string) {}

  show(library: typeof ApexCharts, holder: Element, frame: Frame): void {
    const wanted = structure(frame);
    if (wanted !== this.built) {
      this.discard();
      if (!(frame.chart.type === 'bar' ? bars(frame) : frame.shown).length) return;
      // The marks are in the page as soon as this returns, which printing relies on.
      this.apex = new library(holder, apexOptions(frame));
      this.apex.render().catch(reportError);
      holder.querySelector('svg')?.setAttribute('viewBox', `0 0 ${frame.width} ${frame.height}`);
      this.built = wanted;
    }
    if (frame.chart.type === 'heatmap') this.shadeSquares(holder, frame);
    else if (frame.chart.type === 'bar') this.moveBars(holder, frame);
    else this.moveCurves(holder, frame);
  }

  discard(): void {
    this.apex?.destroy();
    this.apex = undefined;
    this.built = '';
  }

  private moveBars(holder: Element, frame: Frame): void {
    const all = bars(frame);
    const points = byPlace(all);
    for (const bar of holder.querySelectorAll('.apexcharts-bar-area')) {
      const index = number(bar, 'index');
      const [series, point] = [all[index], points[index]?.get(number(bar, 'j'))];
      if (!series) continue;
      set(bar, 'd', point && point.y !== null ? barPath(frame, series, point.x, point.y) : '');
      set(bar, 'fill', point?.missed ? `url(#${this.id}-${series.colour})` : colour(series.colour));
    }
  }

  private shadeSquares(holder: Element, frame: Frame): void {
    const [points, shade] = [byPlace(frame.shown), shading(frame)];
    for (const square of holder.querySelectorAll('.apexcharts-heatmap-rect')) {
      const value = points[number(square, 'i')]?.get(number(square, 'j'))?.y ?? null;
      set(square, 'fill', value === null ? themeColours().grid : shade(value));
    }
  }

  private moveCurves(holder: Element, frame: Frame): void {
    const drawn = new Set<ChartDataSeries>();
    for (const path of holder.querySelectorAll('path:is(.apexcharts-line, .apexcharts-rangeArea)')) {
      const series = frame.shown[number(path, 'index')];
      if (!series) continue;
      const wanted = !drawn.has(series) && (series.mark === 'BAND' || isJoined(frame.chart, series));
      set(path, 'd', wanted ? curvePath(frame, series) : '');
      set(path, 'stroke-dasharray', dashes(series));
      drawn.add(series);
    }
    for (const marker of holder.querySelectorAll('.apexcharts-marker')) {
      const series = frame.shown[number(marker, 'index')];
      const point = series?.points[number(marker, 'j')];
      const y = point?.y ?? null;
      const visible = series && point && y !== null && isInside(frame.x.share(point.x)) && isInside(frame.y.share(y));
      set(marker, 'display', visible ? 'inline' : 'none');
      if (!visible) continue;
      const shift = [middle(frame, series, point.x) - number(marker, 'cx'), yAt(frame, y) - number(marker, 'cy')];
      set(marker, 'transform', `translate(${shift.map((length) => length.toFixed(2)).join(' ')})`);
    }
  }
}
