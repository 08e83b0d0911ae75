import { expect, test } from 'vitest';
import { extentOf } from '../src/diagram/map/view';
import { readLength } from '../src/diagram/plan/lengths';
import { cornersOf, gapTo, pixelOf, placeOf, stretchedUnder } from '../src/diagram/plan/placement';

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

test('a place is on the plan, or some metres beyond its edge', () => {
  const gap = (x: number, y: number): number => gapTo(PLAN, { width: 600, height: 400 }, { x, y });
  expect([gap(10, 20), gap(300, 20), gap(-70, 210)]).toEqual([0, 40, 50]);
});

test.each([
  ['381', 381, false],
  ['-12,5', -12.5, false],
  ['1250 ft', 381, true],
  [' 1250FT. ', 381, true],
  ["1250'", 381, true],
  ['−41’-6”', -12.6492, true],
  ['38000 mm', 38, true],
  ['.4km', 400, true],
  ['100 yd', 91.44, true],
  ['3937000 US ft', 1_200_000, true],
])('%s is %d m', (typed, metres, hasUnit) => {
  expect(readLength(typed)).toEqual({ metres, hasUnit });
});

test.each(['', 'ft', '12 paces', '1,250 ft', '1 250', '1.250,5', '12 ft 6', '3 m 4 m', '1e99'])(
  '"%s" is refused',
  (typed) => {
    expect(readLength(typed)).toHaveProperty('fault');
  },
);
