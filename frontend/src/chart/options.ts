/**
 * This module gives ApexCharts the options with which it builds a chart's marks: bars, curves, bands, markers and
 * squares. It gets only pixels, since its own log axis is for y alone and fails below 1, and never a user's text.
 */
import type { ApexOptions } from 'apexcharts';
import type { ChartDataSeries } from '../messages/generated';
import { bars, barsShare, xAt, yAt, type Frame } from './frame';
import { colour, themeColours } from './palette';
import { isDotted, isJoined, shape } from './series';

function common(frame: Frame, type: 'line' | 'rangeArea' | 'bar' | 'heatmap'): ApexOptions {
  const { width, height, left, top, across, down } = frame;
  return {
    chart: {
      type,
      width,
      height,
      sparkline: { enabled: true },
      background: 'transparent',
      animations: { enabled: false },
      zoom: { enabled: false },
      redrawOnParentResize: false,
      redrawOnWindowResize: false,
    },
    dataLabels: { enabled: false },
    tooltip: { enabled: false },
    grid: { padding: { left, top, right: width - left - across, bottom: height - top - down } },
    states: { hover: { filter: { type: 'none' } }, active: { filter: { type: 'none' } } },
  };
}

/** The library leaves out what is beyond its axes, but a mark must exist if it is to be moved there later. */
function within(place: number, length: number): number {
  return Math.max(0, Math.min(length, place));
}

function curves(frame: Frame): ApexOptions {
  const { chart, shown, across, down } = frame;
  const height = (value: number | null): number => (value === null ? 0 : within(down - yAt(frame, value), down));
  const markerSize = (series: ChartDataSeries): number =>
    series.mark === 'POINTS' ? 5 : !isDotted(chart, series) ? 0 : isJoined(chart, series) ? 3 : 4;
  return {
    ...common(frame, shown.some(({ mark }) => mark === 'BAND') ? 'rangeArea' : 'line'),
    series: shown.map((series, index) => ({
      name: `series ${index}`,
      type: series.mark === 'BAND' ? 'rangeArea' : 'line',
      // A series without markers is one path, whose course is set afterwards, so its ends are enough to build it.
      data: series.points
        .filter((_, point, all) => markerSize(series) || point === 0 || point === all.length - 1)
        .map(({ x, y, top }) => ({
          x: within(xAt(frame, x), across),
          y: series.mark === 'BAND' ? [height(y), height(top)] : height(y),
        })),
    })),
    colors: shown.map((series) => colour(series.colour)),
    fill: { opacity: shown.map(({ mark }) => (mark === 'BAND' ? 0.2 : 1)) },
    stroke: { curve: 'straight', lineCap: 'butt', width: shown.map((series) => (isJoined(chart, series) ? 2 : 0)) },
    markers: {
      size: shown.map(markerSize),
      shape: shown.map(shape),
      strokeColors: themeColours().text,
      strokeWidth: shown.map(({ mark }) => (mark === 'POINTS' ? 1 : 0)),
    },
    xaxis: { type: 'numeric', min: 0, max: across },
    yaxis: { min: 0, max: down, labels: { show: false } },
  };
}

/** Returns a value for each category of each series. The marks are given their sizes and shades afterwards. */
function grid({ chart }: Frame, series: ChartDataSeries[]): ApexOptions['series'] {
  return series.map((_, index) => ({
    name: `series ${index}`,
    data: chart.categories.map((_name, category) => ({ x: `c${category}`, y: 1 })),
  }));
}

export function apexOptions(frame: Frame): ApexOptions {
  if (frame.chart.type === 'heatmap') {
    return {
      ...common(frame, 'heatmap'),
      series: grid(frame, frame.shown),
      plotOptions: { heatmap: { enableShades: false, radius: 0 } },
      stroke: { width: 1, colors: [themeColours().paper] },
    };
  }
  if (frame.chart.type !== 'bar') return curves(frame);
  return {
    ...common(frame, 'bar'),
    series: grid(frame, bars(frame)),
    colors: bars(frame).map((series) => colour(series.colour)),
    fill: { opacity: 1 },
    plotOptions: { bar: { columnWidth: `${100 * barsShare(frame)}%` } },
  };
}
