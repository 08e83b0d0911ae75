import { expect, test } from 'vitest';
import { formatNumber } from '../src/chart/number-format';

test.each([
  [0, '0'],
  [-0, '0'],
  [1, '1'],
  [0.1 + 0.2, '0.3'],
  [2 / 3, '0.666667'],
  [-1234.5678, '-1234.57'],
])('%s has at most six digits, and no trailing zeros', (value, text) => {
  expect(formatNumber(value)).toBe(text);
});

test.each([
  [0.001, '0.001'],
  [0.000999, '9.99e-4'],
  [0.0009999999, '0.001'],
  [999999, '999999'],
  [999999.5, '1e6'],
  [-2.5e-12, '-2.5e-12'],
  [Number.MIN_VALUE, '5e-324'],
])('%s gets an exponent only if it rounds to less than 0.001, or to a million or more', (value, text) => {
  expect(formatNumber(value)).toBe(text);
});

test('a value beside 1 keeps the digits that tell it from 1', () => {
  expect(formatNumber(0.99999994)).toBe('0.99999994');
  expect(formatNumber(1.004, 3)).toBe('1.004');
  for (let bits = 1; bits <= 52; bits++) {
    expect(Number(formatNumber(1 - 2 ** -(bits + 1), 3))).toBeLessThan(1);
    expect(Number(formatNumber(1 + 2 ** -bits, 3))).toBeGreaterThan(1);
  }
});
