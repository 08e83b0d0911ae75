import { expect, test } from 'vitest';
import { blockWidth, fitted } from '../src/diagram/ring';

test('the blocks grow to hold a tag, and only a line that is far too long is cut', () => {
  const line = 'WirelessHART from 20-FT-102';
  expect(blockWidth(['Plant', 'order 2'])).toBe(150);
  expect(blockWidth(['Plant', line])).toBeGreaterThan(175);
  expect(fitted(line)).toBe(line);
  expect(blockWidth([line.repeat(9)])).toBe(280);
  expect(fitted(line.repeat(9))).toMatch(/^WirelessHART from 20-FT-102.{1,15}…$/);
});
