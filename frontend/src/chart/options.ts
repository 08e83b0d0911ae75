/** This module turns a chart's data into the options of ApexCharts. */
import type { ApexOptions } from 'apexcharts';
import type { ChartData, ChartDataPoint, ChartDataSeries } from '../messages/generated';
import { colour, COLOURS, themeColours, ramp } from './palette';
import { formatNumber } from './number-format';
import { yValues } from './series';
import { categorical, extent, linear, logarithmic, type Scale } from './scale';

/** The vertical axis must cover the values in `yRange` as well as the chart's own. */
export interface Viewport {
  width: number;
  yRange: number[];
}

const SHADES = 32;
const MAX_LABEL_LENGTH = 20;
const MAX_TOOLTIP_ROWS = 12;
const MAX_MARKERS = 30;

/** The library puts some text into the page as HTML. A user's text reaches it only escaped, or as SVG text. */
function escape(text: string): string {
  return text.replace(/[&<>"']/g, (sign) => `&#${sign.charCodeAt(0)};`);
}

/** Beyond the palette, lines differ by their dashes. */
export function dashes(series: ChartDataSeries): number {
  return Math.max(0, 3 * Math.floor(series.colour / COLOURS));
}

function tooltip(
  chart: ChartData,
  find: (series: number, index: number) => [ChartDataSeries, ChartDataPoint | undefined][],
): ApexOptions['tooltip'] {
  const custom = ({ seriesIndex, dataPointIndex }: { seriesIndex: number; dataPointIndex: number }): string => {
    const found = find(seriesIndex, dataPointIndex).flatMap(([series, point]) =>
      point && point.y !== null ? [{ series, ...point, y: point.y }] : [],
    );
    if (!found[0]) return '';
    const rows = found.map(
      ({ series, y, top }) =>
        `<p>${escape(series.name)}<b>${formatNumber(y)}${top === null ? '' : ` to ${formatNumber(top)}`}</b></p>`,
    );
    return `<div class="tip"><p>${escape(chart.xTitle)}<b>${escape(chart.categories[found[0].x] ?? formatNumber(found[0].x))}</b></p>${rows.join('')}</div>`;
  };
  return {
    custom,
    shared: false,
    intersect: chart.type === 'bar' || chart.type === 'scatter' || chart.type === 'heatmap',
  };
}

function common(chart: ChartData, type: 'line' | 'rangeArea' | 'bar' | 'heatmap'): ApexOptions {
  return {
    chart: {
      type,
      height: 320,
      fontFamily: 'Inter Variable, sans-serif',
      foreColor: themeColours().faint,
      background: 'transparent',
      parentHeightOffset: 0,
      animations: { enabled: false },
      toolbar: { show: false },
      zoom: { enabled: !chart.categories.length, allowMouseWheelZoom: false },
    },
    dataLabels: { enabled: false },
    legend: { show: false },
    grid: { borderColor: themeColours().grid, padding: { right: 24 } },
    states: { hover: { filter: { type: 'none' } }, active: { filter: { type: 'none' } } },
  };
}

function axisTitle(text: string): { text: string; style: { fontWeight: number; fontSize: string } } {
  return { text, style: { fontWeight: 500, fontSize: '12px' } };
}

function xAxis(chart: ChartData): ApexOptions['xaxis'] {
  return {
    title: axisTitle(chart.xTitle),
    tooltip: { enabled: false },
    axisBorder: { color: themeColours().grid },
    axisTicks: { color: themeColours().grid },
  };
}

function vertical(
  chart: ChartData,
  shown: ChartDataSeries[],
  viewport: Viewport,
): { scale: Scale; options: ApexOptions } {
  const limits = chart.limit !== null && (!chart.logY || chart.limit > 0) ? [chart.limit] : [];
  const values = [...yValues(shown), ...limits, ...viewport.yRange];
  const bars = chart.type === 'bar';
  const scale = chart.logY ? logarithmic(values, 6, bars) : linear(bars ? [0, ...values] : values, 6);
  // Bars grow from the library's zero, which must then be ours.
  const zero = bars && !chart.logY ? scale.place(0) : 0;
  const yaxis = {
    min: scale.min - zero,
    max: scale.max - zero,
    tickAmount: scale.intervals,
    title: axisTitle(chart.yTitle),
    labels: { formatter: (place: number) => (Number.isFinite(place) ? scale.label(place + zero) : '') },
  };
  const shifted = { ...scale, place: (value: number) => scale.place(value) - zero };
  const marks = limits.map((limit) => ({
    y: shifted.place(limit),
    borderColor: themeColours().text,
    strokeDashArray: 5,
    label: {
      text: `limit ${formatNumber(limit)}`,
      borderWidth: 0,
      style: { background: themeColours().paper, color: themeColours().text },
    },
  }));
  return { scale: shifted, options: { yaxis, annotations: { yaxis: marks } } };
}

function curves(chart: ChartData, shown: ChartDataSeries[], viewport: Viewport): ApexOptions {
  const xs = shown.flatMap(({ points }) => points.map(({ x }) => x));
  const ticks = Math.max(3, Math.min(10, Math.floor(viewport.width / 90)));
  const x = chart.categories.length ? categorical(chart.categories) : (chart.logX ? logarithmic : linear)(xs, ticks);
  const { scale, options } = vertical(chart, shown, viewport);
  const height = (value: number | null): number | null => (value === null ? null : scale.place(value));
  const dotted = ({ mark }: ChartDataSeries): boolean =>
    mark === 'POINTS' || (mark === 'CURVE' && chart.type === 'scatter');
  const few = ({ mark, points }: ChartDataSeries): boolean =>
    mark === 'CURVE' && points.length <= (chart.type === 'step' ? 1 : MAX_MARKERS);
  const banded = shown.some(({ mark }) => mark === 'BAND');
  return {
    ...common(chart, banded ? 'rangeArea' : 'line'),
    ...options,
    series: shown.map(({ mark, points }, index) => ({
      name: `series ${index}`,
      type: mark === 'BAND' ? 'rangeArea' : 'line',
      data: points.map((point) => ({
        x: x.place(point.x),
        y: mark === 'BAND' ? [height(point.y), height(point.top)] : height(point.y),
      })),
    })),
    colors: shown.map((series) => colour(series.colour)),
    fill: { opacity: shown.map(({ mark }) => (mark === 'BAND' ? 0.2 : 1)) },
    stroke: {
      curve: chart.type === 'step' ? 'stepline' : 'straight',
      width: shown.map((series) => (series.mark === 'CURVE' && !dotted(series) ? 2 : 0)),
      dashArray: shown.map(dashes),
    },
    markers: {
      size: shown.map((series) => (series.mark === 'POINTS' ? 5 : dotted(series) ? 4 : few(series) ? 2.5 : 0)),
      shape: shown.map(({ mark }) => (mark === 'POINTS' ? 'diamond' : 'circle')),
      strokeColors: themeColours().text,
      strokeWidth: shown.map(({ mark }) => (mark === 'POINTS' ? 1 : 0)),
      hover: { sizeOffset: 2 },
    },
    xaxis: {
      ...xAxis(chart),
      type: 'numeric',
      min: x.min,
      max: x.max,
      tickAmount: x.intervals,
      labels: { formatter: (place) => x.label(Number(place)) },
    },
    tooltip: tooltip(chart, (index, point) => {
      const [nearest, place] = [shown[index], shown[index]?.points[point]];
      if (!nearest || !place) return [];
      if (chart.type === 'scatter') return [[nearest, place]];
      const others = shown.filter((series) => series !== nearest && at(series, place.x)).slice(0, MAX_TOOLTIP_ROWS - 1);
      return shown
        .filter((series) => series === nearest || others.includes(series))
        .map((series) => [series, series === nearest ? place : at(series, place.x)]);
    }),
  };
}

function at(series: ChartDataSeries, category: number): ChartDataPoint | undefined {
  return series.points.find(({ x }) => x === category);
}

function shorten(name: string): string {
  const characters = [...name];
  return characters.length > MAX_LABEL_LENGTH ? `${characters.slice(0, MAX_LABEL_LENGTH - 1).join('')}…` : name;
}

function categoryAxis(chart: ChartData, viewport: Viewport): ApexOptions['xaxis'] {
  const names = chart.categories.map(shorten);
  const room = (viewport.width - 120) / names.length;
  const every = Math.ceil(16 / room);
  const formatter = (key: string): string => {
    const index = Number(String(key).slice(1));
    return key && index % every === 0 ? (names[index] ?? '') : '';
  };
  const rotateAlways = names.some((name) => 7 * name.length > room * every);
  const labels = {
    formatter,
    rotateAlways,
    rotate: rotateAlways ? -45 : 0,
    hideOverlappingLabels: false,
    showDuplicates: true,
  };
  return { ...xAxis(chart), type: 'category', labels };
}

function bars(chart: ChartData, shown: ChartDataSeries[], viewport: Viewport): ApexOptions {
  const { scale, options } = vertical(chart, shown, viewport);
  const columns = shown.filter(({ mark }) => mark === 'CURVE');
  const overlays = (column: ChartDataSeries): ChartDataSeries[] =>
    shown.filter(
      (other) => other.mark === 'POINTS' && (other.colour < 0 ? column === columns[0] : other.colour === column.colour),
    );
  const height = (series: ChartDataSeries, category: number): number | null => {
    const value = at(series, category)?.y ?? null;
    return value === null ? null : scale.place(value);
  };
  const dots = (column: ChartDataSeries, category: number): { value: number }[] =>
    overlays(column)
      .map((overlay) => height(overlay, category))
      .filter((value) => value !== null)
      .map((value) => ({
        value,
        strokeColor: themeColours().text,
        strokeHeight: 8,
        strokeWidth: 0,
        strokeLineCap: 'round',
      }));
  return {
    ...common(chart, 'bar'),
    ...options,
    series: columns.map((column, index) => ({
      name: `series ${index}`,
      data: chart.categories.map((_, category) => ({
        x: `c${category}`,
        y: height(column, category),
        goals: dots(column, category),
      })),
    })),
    colors: columns.map((series) => colour(series.colour)),
    fill: { opacity: 1 },
    plotOptions: { bar: { columnWidth: chart.categories.length * columns.length < 4 ? '25%' : '70%' } },
    xaxis: categoryAxis(chart, viewport),
    tooltip: tooltip(chart, (index, category) => {
      const column = columns[index];
      return column ? [column, ...overlays(column)].map((series) => [series, at(series, category)]) : [];
    }),
  };
}

function heatmap(chart: ChartData, viewport: Viewport): ApexOptions {
  const measure = chart.logY ? Math.log10 : (value: number) => value;
  const [low, high] = extent(yValues(chart.series).map(measure));
  const shade = (value: number | null): number =>
    value === null ? 0 : 1 + Math.round(((SHADES - 1) * (measure(value) - low)) / (high - low || 1));
  const ranges = Array.from({ length: SHADES + 1 }, (_, index) => ({
    from: index,
    to: index,
    color: index ? ramp((index - 1) / (SHADES - 1)) : themeColours().grid,
  }));
  const every = Math.ceil(chart.series.length / 16);
  const row = (key: unknown): string => {
    const index = Number(String(key).slice(1));
    return key && index % every === 0 ? (chart.series[index]?.name ?? '') : '';
  };
  return {
    ...common(chart, 'heatmap'),
    series: chart.series.map((series, index) => ({
      name: `r${index}`,
      data: chart.categories.map((_, category) => ({ x: `c${category}`, y: shade(at(series, category)?.y ?? null) })),
    })),
    plotOptions: { heatmap: { enableShades: false, radius: 0, colorScale: { ranges } } },
    stroke: { width: 1, colors: [themeColours().paper] },
    xaxis: categoryAxis(chart, viewport),
    yaxis: { title: axisTitle(chart.seriesTitle), labels: { formatter: row } },
    tooltip: tooltip(chart, (index, category) => {
      const series = chart.series[index];
      return series ? [[{ ...series, name: `${chart.yTitle} at ${series.name}` }, at(series, category)]] : [];
    }),
  };
}

/** `shown` are the series that the user has not switched off. */
export function apexOptions(chart: ChartData, shown: ChartDataSeries[], viewport: Viewport): ApexOptions {
  if (chart.type === 'heatmap') return heatmap(chart, viewport);
  return (chart.type === 'bar' ? bars : curves)(chart, shown, viewport);
}
