import type { ApexOptions } from 'apexcharts';
import { beforeEach, describe, expect, test, vi } from 'vitest';
import { apexOptions } from '../src/chart/options';
import type { ChartData, ChartDataSeries } from '../src/messages/generated';

function series(ys: (number | null)[], changes: Partial<ChartDataSeries> = {}): ChartDataSeries {
  return { name: 'a', mark: 'CURVE', colour: 0, points: ys.map((y, x) => ({ x, y, top: null })), ...changes };
}

function options(changes: Partial<ChartData>, yRange: number[] = [], width = 800): ApexOptions {
  const titles = { title: '', xTitle: 'x', yTitle: 'y', seriesTitle: '' };
  const chart: ChartData = {
    type: 'line',
    ...titles,
    logX: false,
    logY: false,
    categories: [],
    series: [],
    limit: null,
    notes: [],
    ...changes,
  };
  return apexOptions(chart, chart.series, { width, yRange });
}

/** Returns the y of each point of each series, as the library gets them. */
const plotted = ({ series }: ApexOptions): unknown[][] =>
  (series as { data: { y: unknown }[] }[]).map(({ data }) => data.map(({ y }) => y));

function yLabels({ yaxis }: ApexOptions): string[] {
  const { min, max, labels } = yaxis as { min: number; max: number; labels: { formatter(place: number): string } };
  return Array.from({ length: max - min + 1 }, (_, tick) => labels.formatter(min + tick));
}

const xLabel = ({ xaxis }: ApexOptions, category: number): unknown => xaxis?.labels?.formatter?.(`c${category}`);

const tooltip = ({ tooltip }: ApexOptions, seriesIndex: number, dataPointIndex: number): string =>
  (tooltip?.custom as (place: object) => string)({ seriesIndex, dataPointIndex });

const setTheme = (theme: string): unknown => vi.stubGlobal('document', { documentElement: { dataset: { theme } } });

beforeEach(() => void setTheme('light'));

describe('a line chart', () => {
  test('leaves a gap for a missing value, with no tooltip', () => {
    const chart = options({ series: [series([0, null, 2])] });
    expect(plotted(chart)).toEqual([[0, null, 2]]);
    expect(tooltip(chart, 0, 1)).toBe('');
  });

  test('has an axis that covers its limit, and the range that a slider has shown', () => {
    expect(yLabels(options({ series: [series([1, 2])], limit: 4 }, [0, 2]))).toEqual(['0', '1', '2', '3', '4']);
  });

  test('leaves a limit of 0 off a log axis', () => {
    const chart = options({ series: [series([0.1, 1])], logY: true, limit: 0 });
    expect(chart.annotations?.yaxis).toEqual([]);
    expect(yLabels(chart)).toEqual(['0.1', '1']);
  });

  test('draws a band between its two edges', () => {
    const chart = options({ series: [series([], { mark: 'BAND', points: [{ x: 0, y: 0, top: 3 }] })] });
    expect(chart.chart?.type).toBe('rangeArea');
    expect(plotted(chart)).toEqual([[[0, 3]]]);
    expect(tooltip(chart, 0, 0)).toContain('<b>0 to 3</b>');
  });

  test('dashes a line whose colour is used again, and draws a series without a colour in that of text', () => {
    setTheme('dark');
    const chart = options({ series: [0, 10, -1].map((colour) => series([1], { colour })) });
    expect(chart.colors).toEqual(['#3f90da', '#3f90da', '#e6e8eb']);
    expect(chart.stroke?.dashArray).toEqual([0, 3, 0]);
  });

  test('lists at most twelve series in a tooltip, and always the one under the pointer', () => {
    const many = Array.from({ length: 20 }, (_, index) => series([index], { name: `s${index}` }));
    const names = tooltip(options({ series: many }), 19, 0).match(/s\d+/g);
    expect(names).toHaveLength(12);
    expect(names).toContain('s19');
  });
});

describe('a bar chart', () => {
  test("grows its bars from the library's zero, also downwards", () => {
    const chart = options({ type: 'bar', categories: ['a', 'b', 'c'], series: [series([-2, 3])] });
    expect(plotted(chart)).toEqual([[-2, 3, null]]);
    expect(yLabels(chart)).toEqual(['-2', '-1', '0', '1', '2', '3']);
  });

  test('labels only as many categories as fit', () => {
    const categories = Array.from({ length: 30 }, (_, index) => `n${index}`);
    const chart = options({ type: 'bar', categories, series: [series([1])] }, [], 360);
    expect([0, 1, 2].map((category) => xLabel(chart, category))).toEqual(['n0', '', 'n2']);
  });

  test('shortens a long category between characters, since half a character cannot be saved as a picture', () => {
    const chart = options({ type: 'bar', categories: [`${'a'.repeat(18)}𝜆 and more`], series: [series([1])] });
    expect(xLabel(chart, 0)).toBe(`${'a'.repeat(18)}𝜆…`);
  });
});

describe('a heatmap', () => {
  const categories = ['a', 'b', 'c', 'd'];

  test('spreads its shades over the powers of ten, and keeps shade 0 for a missing value', () => {
    const chart = options({ type: 'heatmap', logY: true, categories, series: [series([1, 10, 1000, null])] });
    expect(plotted(chart)).toEqual([[1, 11, 32, 0]]);
  });

  test('has one shade if all its values are equal', () => {
    expect(plotted(options({ type: 'heatmap', categories, series: [series([5, 5, 5, 5])] }))).toEqual([[1, 1, 1, 1]]);
  });
});

test.each(['line', 'step', 'scatter', 'bar', 'heatmap'] as const)(
  "a %s chart gives the library no user's text as markup",
  (type) => {
    const text = '<i>"x"</i>';
    const chart = options({
      type,
      xTitle: text,
      yTitle: text,
      categories: [text],
      series: [series([1], { name: text })],
    });
    expect(JSON.stringify(chart.series)).not.toContain('<');
    expect(tooltip(chart, 0, 0)).toContain('&#60;i&#62;&#34;x&#34;');
    expect(tooltip(chart, 0, 0)).not.toContain('<i>');
  },
);
