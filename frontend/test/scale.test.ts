import { describe, expect, test } from 'vitest';
import { extent, linear, type Scale, stretched } from '../src/chart/scale';

const labels = (scale: Scale): string[] =>
  Array.from({ length: scale.intervals + 1 }, (_, tick) => scale.label(scale.min + tick));

test('the extent of more values than a call can take as arguments is found', () => {
  expect(extent(Array.from({ length: 500_000 }, (_, index) => 7 - index))).toEqual([-499_992, 7]);
});

describe('a linear scale', () => {
  test.each([
    ['round steps', [0.03, 0.97], ['0', '0.2', '0.4', '0.6', '0.8', '1']],
    [
      'an exact zero between negative and positive values',
      [-0.3, 0.3],
      ['-0.3', '-0.2', '-0.1', '0', '0.1', '0.2', '0.3'],
    ],
    ['whole steps for whole numbers', [1, 2, 3], ['1', '2', '3']],
    ['0 to 1 for no values', [], ['0', '0.2', '0.4', '0.6', '0.8', '1']],
    ['nothing below a lone 0', [0], ['0', '0.2', '0.4', '0.6', '0.8', '1']],
    ['nothing above a lone 1', [1], ['0.9', '0.92', '0.94', '0.96', '0.98', '1']],
    ['exponents for tiny values', [1e-300, 3e-300], ['1e-300', '1.5e-300', '2e-300', '2.5e-300', '3e-300']],
  ])('has %s', (_, values, expected) => {
    expect(labels(linear(values, 6))).toEqual(expected);
  });

  test('tells apart the ticks of a narrow range below 1', () => {
    const ticks = labels(linear([1 - 1e-10, 1], 6));
    expect(new Set(ticks).size).toBe(ticks.length);
    expect(ticks.at(-1)).toBe('1');
  });

  test.each([[[-5, -5]], [[0.3, 0.1 + 0.2]], [[-1e12, 3]], [[0, 2.3e-308]]])('has room for %j', (values) => {
    const scale = linear(values, 6);
    expect(scale.intervals).toBeLessThanOrEqual(7);
    // A billionth of a step over the edge gets no further tick.
    for (const value of values) {
      expect(scale.place(value)).toBeGreaterThan(scale.min - 1e-9);
      expect(scale.place(value)).toBeLessThan(scale.max + 1e-9);
    }
  });
});

test('under a slider a log axis grows to a power of ten, and never shrinks', () => {
  expect(stretched([2e-4, 0.003], [3e-4, 0.004], true)).toEqual([2e-4, 0.01]);
  expect(stretched([2e-4, 0.01], [5e-5, 0.001], true)).toEqual([1e-5, 0.01]);
  expect(stretched([], [0.5], true)).toEqual([]);
});
