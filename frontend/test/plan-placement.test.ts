import { expect, test } from 'vitest';
import { extentOf } from '../src/diagram/map/view';
import { cornersOf, pixelOf, placeOf, stretchedUnder } from '../src/diagram/plan/placement';

const PLAN = { pixel: { x: 100, y: 300 }, place: { x: 10, y: 20 }, metresPerPixel: 0.5, north: 0 };
const near = (x: number, y: number): unknown => ({ x: expect.closeTo(x) as unknown, y: expect.closeTo(y) as unknown });

test('up in the picture is north, unless north is said to be elsewhere', () => {
  expect(placeOf(PLAN, { x: 140, y: 200 })).toEqual(near(30, 70));
  // With north to the right, down is east.
  expect(placeOf({ ...PLAN, north: 90 }, { x: 140, y: 400 })).toEqual(near(60, 40));
});

test('a place leads back to its pixel', () => {
  const turned = { ...PLAN, north: -37 };
  expect(pixelOf(turned, placeOf(turned, { x: 7, y: 911 }))).toEqual(near(7, 911));
});

test('a plan without a scale covers the parts, however far from the origin they are', () => {
  const size = { width: 600, height: 400 };
  const parts = [
    { x: 500_000, y: 4_000_000 },
    { x: 500_020, y: 4_000_100 },
  ];
  expect(extentOf(cornersOf(stretchedUnder(parts, size, 0), size))).toEqual({
    west: 499_920,
    east: 500_100,
    south: 3_999_990,
    north: 4_000_110,
  });
  expect(stretchedUnder(parts.slice(1), size, 0).metresPerPixel).toBeCloseTo(50 / 600);
});
