import { expect, test } from 'vitest';
import { positionOf, stops, valueAt } from '../src/cell/slider-scale';
import type { ParameterSlider } from '../src/messages/generated';

const linear = (min: number, max: number, step = 0): ParameterSlider => ({ min, max, step, logarithmic: false });
const logarithmic = (min: number, max: number, step = 0): ParameterSlider => ({ min, max, step, logarithmic: true });
const values = (slider: ParameterSlider): string[] =>
  Array.from({ length: stops(slider) + 1 }, (_, position) => valueAt(slider, position));

test('the last stop is the maximum, even if the step does not lead there', () => {
  expect(values(linear(1, 8, 3))).toEqual(['1', '4', '7', '8']);
});

test('decimal steps show no rounding error, and add no stop', () => {
  expect(values(linear(-0.3, 0.4, 0.1))).toEqual(['-0.3', '-0.2', '-0.1', '0', '0.1', '0.2', '0.3', '0.4']);
});

test('values near 0 show no rounding error when the minimum lies far below', () => {
  expect(values(linear(-100, 100, 0.1)).filter((text) => !/^-?\d+(\.\d)?$/.test(text))).toEqual([]);
});

test('a slider without a step has about a hundred round stops', () => {
  expect(stops(linear(0, 1))).toBe(100);
  expect(valueAt(linear(0.999, 0.9999), 1)).toBe('0.99901');
});

test('a logarithmic slider has twenty stops in a decade, and writes small values with an exponent', () => {
  const all = values(logarithmic(1e-6, 0.01));
  expect(all.filter((_, position) => position % 20 === 0)).toEqual(['1e-6', '1e-5', '1e-4', '0.001', '0.01']);
  expect(all[10]).toBe('3.2e-6');
});

test('a logarithmic slider keeps to its step', () => {
  expect(
    values(logarithmic(1, 1000, 1))
      .map(Number)
      .filter((value) => !Number.isInteger(value)),
  ).toEqual([]);
});

test.each([linear(0, 1), linear(1, 8, 3), linear(-7, 7, 0.07), logarithmic(1e-9, 1), logarithmic(0.99, 0.999)])(
  'each value leads back to its position on %j',
  (slider) => {
    const all = values(slider);
    expect(all.map((text) => positionOf(slider, Number(text)))).toEqual([...all.keys()]);
  },
);

test('a half-typed value outside the range puts the thumb at the nearer end', () => {
  const slider = logarithmic(1e-6, 0.01);
  expect([0, -1, 5].map((value) => positionOf(slider, value))).toEqual([0, 0, 80]);
});
