import { beforeEach, describe, expect, test, vi } from 'vitest';
import type { Axis } from '../src/chart/axis';
import {
  layOut,
  limitLabel,
  middle,
  textWidth,
  unlabelledMisses,
  yAt,
  type Frame,
  type View,
} from '../src/chart/frame';
import { crossingLabels, errorBarsPath, missedPlaces } from '../src/chart/layers';
import { legend } from '../src/chart/legend';
import { barPath, curvePath, shading, structure } from '../src/chart/marks';
import { apexOptions } from '../src/chart/options';
import { ramp } from '../src/chart/palette';
import { dashes, shape, shownSeries } from '../src/chart/series';
import { spots, tooltipRows } from '../src/chart/tooltip';
import type { ChartData, ChartDataAxis, ChartDataLimit, ChartDataSeries } from '../src/messages/generated';

function series(ys: (number | null)[], changes: Partial<ChartDataSeries> = {}): ChartDataSeries {
  const points = ys.map((y, x) => ({ x, y, top: null, missed: false }));
  return { name: 'a', entry: changes.name ?? 'a', columns: 'a', mark: 'CURVE', colour: 0, points, ...changes };
}

function axis(changes: Partial<ChartDataAxis> = {}): ChartDataAxis {
  return { title: 't', columns: 't', log: false, range: [], whole: false, fromZero: false, ...changes };
}

const limit = (value: number, drawn = true): ChartDataLimit => ({
  value,
  text: `${100 * value}%`,
  name: 'target',
  missed: 'BELOW',
  drawn,
});

function frame(changes: Partial<ChartData>, view: Partial<View> = {}): Frame {
  const empty = { title: '', rowTitle: '', categories: [], series: [], limit: null, crossings: [], notes: [] };
  const chart: ChartData = { type: 'line', x: axis(), y: axis(), height: 320, ...empty, ...changes };
  return layOut(chart, { width: 800, font: 12, shown: chart.series, covered: [], zoom: [], ...view });
}

const labels = ({ ticks }: Axis): string[] => ticks.map(({ label }) => label);

const tips = (drawn: Frame): [string, string][][] => spots(drawn).map((spot) => tooltipRows(drawn, spot));

const setTheme = (theme: string): unknown => vi.stubGlobal('document', { documentElement: { dataset: { theme } } });

beforeEach(() => void setTheme('light'));

describe('an axis', () => {
  test('covers the limit, and the range that a slider has shown', () => {
    const { y } = frame({ series: [series([1, 2])], limit: limit(4) }, { covered: [0, 2] });
    expect(labels(y)).toEqual(['0', '1', '2', '3', '4']);
  });

  test('has whole ticks for whole numbers', () => {
    expect(labels(frame({ series: [series([1, 2, 3])], x: axis({ whole: true }) }).x)).toEqual(['0', '1', '2']);
  });

  test('ends at the range that it is given', () => {
    const { y } = frame({ series: [series([0, 9])], y: axis({ range: [0.25, 0.75] }) });
    expect(y.share(0.25)).toBeCloseTo(0);
    expect(y.share(0.75)).toBeCloseTo(1);
  });

  test('ends near its data if it is logarithmic, and leaves off a limit of 0', () => {
    const { y } = frame({ series: [series([9e-5, 0.012])], y: axis({ log: true }), limit: limit(0, false) });
    expect(y.value(0)).toBeGreaterThan(7e-5);
    expect(y.value(1)).toBeLessThan(0.015);
    expect(labels(y)).toEqual(expect.arrayContaining(['0.0001', '0.001', '0.01']));
  });

  test.each([
    [[0, 0.0019], false, ['0', '0.0005', '0.001', '0.0015', '0.002']],
    [[1e5, 1e6], true, ['100000', '200000', '500000', '1000000']],
    [[1e-5, 1], true, ['1e-5', '1e-4', '1e-3', '1e-2', '1e-1', '1']],
  ])('has one notation for %j', (values, log, expected) => {
    expect(labels(frame({ series: [series(values)], y: axis({ log }) }).y)).toEqual(expected);
  });

  test('never labels a probability near 1 as 1', () => {
    const ticks = labels(frame({ series: [series([0.9999991, 0.9999996])] }).y);
    expect(new Set(ticks).size).toBe(ticks.length);
    expect(ticks).not.toContain('1');
  });
});

describe('a line chart', () => {
  test('leaves a gap for a missing value, with no tooltip', () => {
    const gapped = series([0, 1, null, 2, 3]);
    const drawn = frame({ series: [gapped] });
    expect(curvePath(drawn, gapped).match(/[ML]/g)).toEqual(['M', 'L', 'M', 'L']);
    expect(spots(drawn).map(({ point }) => point.x)).toEqual([0, 1, 3, 4]);
  });

  test('draws a band between its two edges', () => {
    const band = series([], { mark: 'BAND', points: [{ x: 0, y: 0, top: 3, missed: false }] });
    const drawn = frame({ series: [band] });
    expect(curvePath(drawn, band)).toBe(`M0 ${drawn.down}L0 0z`);
    expect(tips(drawn)[0]).toContainEqual(['a', '0 to 3']);
  });

  test('tells its curves apart without their colours', () => {
    const many = Array.from({ length: 28 }, (_, colour) => series([1], { colour }));
    expect(new Set(many.map((one) => dashes(one) + shape(one))).size).toBe(28);
  });

  test('draws a series without a colour in that of text', () => {
    setTheme('dark');
    const drawn = frame({ series: [0, 10, -1].map((colour) => series([1], { colour })) });
    expect(apexOptions(drawn).colors).toEqual(['#3f90da', '#3f90da', '#e6e8eb']);
  });

  test('lists at most twelve series in a tooltip, and always the one under the pointer', () => {
    const many = Array.from({ length: 20 }, (_, index) => series([index], { name: `s${index}` }));
    const rows = tips(frame({ series: many }))[19]?.slice(1);
    expect(rows).toHaveLength(12);
    expect(rows).toContainEqual(['s19', '19']);
  });

  test('labels as many crossings as have room side by side', () => {
    const label = '≈ 0.5';
    const crossings = [0.5, 0.501, 0.502, 0.9].map((x) => ({ series: 0, x, label, words: '' }));
    const placed = crossingLabels(frame({ series: [series([0, 2])], limit: limit(1), crossings }));
    const [first = 0, second = 0] = placed.flatMap(({ labelAt }) => labelAt ?? []);
    expect(placed.map(({ labelAt }) => labelAt !== undefined)).toEqual([true, false, false, true]);
    expect(second - first).toBeGreaterThan(textWidth(label, 12));
  });

  test('keeps its marks when only their values change', () => {
    const before = structure(frame({ series: [series([1, 2])] }));
    expect(structure(frame({ series: [series([3, 1])] }))).toBe(before);
    expect(structure(frame({ series: [series([1, 2, 3])] }))).not.toBe(before);
  });
});

describe('error bars', () => {
  const points = [{ x: 0, y: 1, top: 3, missed: false }];
  const interval = (colour: number): ChartDataSeries =>
    series([], { name: `${colour}`, entry: 'Interval', mark: 'ERROR_BARS', colour, points });
  const [first, second] = [series([2]), series([2], { name: 'b', colour: 1 })];
  const drawn = (): Frame =>
    frame({ type: 'scatter', categories: ['x'], series: [interval(0), first, interval(1), second] });

  test('stand side by side, each at its point', () => {
    const chart = drawn();
    const at = middle(chart, second, 0);
    expect(at).toBeGreaterThan(middle(chart, first, 0));
    expect(errorBarsPath(chart, interval(1))).toContain(`M${at} ${yAt(chart, 1)}V${yAt(chart, 3)}`);
  });

  test('share an entry of the legend, and are hidden with their points', () => {
    const { chart } = drawn();
    expect(legend(chart).map(({ name }) => name)).toEqual(['a', 'b', 'Interval']);
    expect(shownSeries(chart, new Set(['a']))).toEqual([interval(1), second]);
  });
});

describe('a bar chart', () => {
  test('grows its bars from zero, also downwards', () => {
    const bars = series([-2, 3]);
    const drawn = frame({ type: 'bar', categories: ['a', 'b'], series: [bars], y: axis({ fromZero: true }) });
    expect(labels(drawn.y)).toEqual(['-2', '-1', '0', '1', '2', '3']);
    expect(barPath(drawn, bars, 0, -2)).toContain(` ${yAt(drawn, 0)}V${drawn.down}h`);
    expect(barPath(drawn, bars, 1, 3)).toContain(` ${yAt(drawn, 0)}V0h`);
  });

  test('puts a sign on what misses the target, and explains it', () => {
    const points = [0.999, 0.98].map((y, x) => ({ x, y, top: null, missed: y < 0.99 }));
    const drawn = frame({ type: 'bar', categories: ['a', 'b'], series: [series([], { points })], limit: limit(0.99) });
    expect(missedPlaces(drawn).map(([x]) => x / drawn.across)).toEqual([0.75]);
    expect(legend(drawn.chart).map(({ name }) => name)).toEqual(['a', 'Misses the target']);
  });

  test('labels only as many categories as fit', () => {
    const categories = Array.from({ length: 30 }, (_, index) => `n${index}`);
    const { x } = frame({ type: 'bar', categories, series: [series([1])] }, { width: 360 });
    expect(labels(x).slice(0, 2)).toEqual(['n0', 'n2']);
  });

  const paths = (count: number, misses: number[]): Frame => {
    const categories = Array.from({ length: count }, (_, index) => `PT-${100 + index}`);
    const points = categories.map((_, x) => ({
      x,
      y: misses.includes(x) ? 0.98 - x / 1e3 : 1,
      top: null,
      missed: misses.includes(x),
    }));
    const cases = [series(points.map(() => 1)), series([], { points, colour: 1 })];
    return frame({ type: 'bar', categories, series: cases, limit: limit(0.99) }, { width: 330 });
  };

  test('names and marks each of 13 pairs of bars on a phone', () => {
    const drawn = paths(13, [5, 9]);
    expect(labels(drawn.x)).toHaveLength(13);
    expect(missedPlaces(drawn)).toHaveLength(2);
    expect(limitLabel(drawn.chart)).toEqual(['target', '≥ 99%']);
  });

  test('labels the worst misses first, and lists those that it has no room for', () => {
    const drawn = paths(40, [6, 7, 21]);
    expect(labels(drawn.x)).toEqual(expect.arrayContaining(['PT-107', 'PT-121']));
    expect(unlabelledMisses(drawn)).toEqual(['PT-106']);
  });

  test('shortens a long category between characters, since half a character cannot be saved as a picture', () => {
    const categories = [`${'a'.repeat(20)}𝜆 and more`];
    expect(labels(frame({ type: 'bar', categories, series: [series([1])] }, { width: 200 }).x)).toEqual([
      `${'a'.repeat(20)}𝜆…`,
    ]);
  });
});

describe('a heatmap', () => {
  const categories = ['a', 'b', 'c', 'd'];

  test('spreads its shades over the powers of ten', () => {
    const drawn = frame({ type: 'heatmap', y: axis({ log: true }), categories, series: [series([1, 10, 100, null])] });
    expect([1, 10, 100].map(shading(drawn))).toEqual([ramp(0), ramp(0.5), ramp(1)]);
  });

  test('has one shade if all its values are equal', () => {
    const drawn = frame({ type: 'heatmap', categories, series: [series([5, 5, 5, 5])] });
    expect(shading(drawn)(5)).toBe(ramp(0));
    expect(legend(drawn.chart)).toHaveLength(1);
  });
});

test.each(['line', 'step', 'scatter', 'bar', 'heatmap'] as const)(
  "a %s chart gives the library no user's text",
  (type) => {
    const text = '<i>"x"</i>';
    const [x, y] = [axis({ title: text }), axis({ title: text })];
    const drawn = frame({ type, title: text, x, y, categories: [text], series: [series([1], { name: text })] });
    expect(JSON.stringify(apexOptions(drawn))).not.toContain('<');
  },
);
