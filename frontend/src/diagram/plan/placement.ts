/** This module converts between a plot plan's pixels, with y down, and a map's metres, with north up. */
import type { DiagramPosition as Point, PlotPlan } from '../../messages/generated';
import { extentOf } from '../map/view';

export type Placement = Omit<PlotPlan, 'picture'>;

interface Size {
  width: number;
  height: number;
}

/** A plan with no scale covers at least this many metres, and reaches this much further than the map's parts. */
const LEAST_SPAN = 50;
const OVERHANG = 1.2;

/** Swaps a step in the picture for one to the east and the north. The same mirroring also leads back. */
function mirrored({ north }: Placement, x: number, y: number): Point {
  const angle = (north * Math.PI) / 180;
  return { x: x * Math.cos(angle) + y * Math.sin(angle), y: x * Math.sin(angle) - y * Math.cos(angle) };
}

export function placeOf(plan: Placement, { x, y }: Point): Point {
  const step = mirrored(plan, x - plan.pixel.x, y - plan.pixel.y);
  return { x: plan.place.x + step.x * plan.metresPerPixel, y: plan.place.y + step.y * plan.metresPerPixel };
}

export function pixelOf(plan: Placement, { x, y }: Point): Point {
  const step = mirrored(plan, x - plan.place.x, y - plan.place.y);
  return { x: plan.pixel.x + step.x / plan.metresPerPixel, y: plan.pixel.y + step.y / plan.metresPerPixel };
}

export function cornersOf(plan: Placement, { width, height }: Size): Point[] {
  return [0, width].flatMap((x) => [0, height].map((y) => placeOf(plan, { x, y })));
}

/** Returns how many metres a place lies outside the picture, which is 0 for one on it. */
export function gapTo(plan: Placement, { width, height }: Size, place: Point): number {
  const { x, y } = pixelOf(plan, place);
  return Math.hypot(Math.max(0, -x, x - width), Math.max(0, -y, y - height)) * plan.metresPerPixel;
}

/** Lays a picture that has no scale yet under all these places. */
export function stretchedUnder(places: Point[], size: Size, north: number): Placement {
  const parts = extentOf(places.length > 0 ? places : [{ x: 0, y: 0 }]);
  const unit = {
    pixel: { x: size.width / 2, y: size.height / 2 },
    place: { x: (parts.west + parts.east) / 2, y: (parts.south + parts.north) / 2 },
    metresPerPixel: 1,
    north,
  };
  const sheet = extentOf(cornersOf(unit, size));
  const metresPerPixel = Math.max(
    Math.max(LEAST_SPAN, OVERHANG * (parts.east - parts.west)) / (sheet.east - sheet.west),
    (OVERHANG * (parts.north - parts.south)) / (sheet.north - sheet.south),
  );
  return { ...unit, metresPerPixel };
}
