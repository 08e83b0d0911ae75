/** This module converts between a map's metres, with north up, and the pixels of its picture, with y down. */
import type { DiagramPosition as Point, DiagramScaleMap } from '../../messages/generated';

export interface Extent {
  west: number;
  east: number;
  south: number;
  north: number;
}

/** A view is the part of a map that a picture of some size shows. */
export interface View {
  /** This is the place in the middle of the picture. */
  centre: Point;
  /** This is in pixels a metre. */
  scale: number;
  width: number;
  height: number;
}

/** The outermost parts keep this far from the edge, which leaves room for their labels and for the scale bar. */
const MARGIN = 36;
const MIN_HEIGHT = 260;
/** Parts that all lie in one place are shown with this many metres around them. */
const LONE_SPAN = 20;
/** From this many pixels a metre on, a pointer can tell tenths of a metre apart. */
const FINE_SCALE = 10;

export function toScreen({ centre, scale, width, height }: View, { x, y }: Point): Point {
  return { x: width / 2 + (x - centre.x) * scale, y: height / 2 - (y - centre.y) * scale };
}

export function toMetres({ centre, scale, width, height }: View, { x, y }: Point): Point {
  return { x: centre.x + (x - width / 2) / scale, y: centre.y - (y - height / 2) / scale };
}

export function distance(one: Point, other: Point): number {
  return Math.hypot(one.x - other.x, one.y - other.y);
}

/** Lists the places that a fitted view must show. */
export function placesOf({ pins, outlines }: DiagramScaleMap): Point[] {
  return [...pins.map(({ position }) => position), ...outlines.flatMap(({ corners }) => corners)];
}

export function extentOf(places: Point[]): Extent {
  const xs = places.map(({ x }) => x);
  const ys = places.map(({ y }) => y);
  return { west: Math.min(...xs), east: Math.max(...xs), south: Math.min(...ys), north: Math.max(...ys) };
}

/** Returns the view that shows all of an extent, and is no higher than that needs. */
export function fitted({ west, east, south, north }: Extent, width: number, maxHeight: number): View {
  const across = east - west || (north - south ? 0 : LONE_SPAN);
  const sides = Math.min(2 * MARGIN, width / 9);
  const scale = Math.min((width - sides) / across, (maxHeight - 2 * MARGIN) / (north - south));
  const height = Math.round(Math.max(MIN_HEIGHT, (north - south) * scale + 2 * MARGIN));
  return { centre: { x: (west + east) / 2, y: (south + north) / 2 }, scale, width, height };
}

/** Draws the corners of a sheet together, so that a view fitted to them shows the sheet with no margin above or below. */
export function intoMargin(corners: Point[], maxHeight: number): Point[] {
  const middle = middleOf(corners).y;
  return corners.map(({ x, y }) => ({ x, y: middle + (y - middle) * (1 - (2 * MARGIN) / maxHeight) }));
}

/** Tells whether a place is in the picture, or at most `slack` pixels outside it. */
export function shows(view: View, place: Point, slack = 0): boolean {
  const { x, y } = toScreen(view, place);
  return x >= -slack && x <= view.width + slack && y >= -slack && y <= view.height + slack;
}

/** Moves what the picture shows by so many pixels. */
export function panned(view: View, { x, y }: Point): View {
  return { ...view, centre: { x: view.centre.x - x / view.scale, y: view.centre.y + y / view.scale } };
}

/** Changes the scale, and keeps what is at the pixel `about` there. */
export function zoomed(view: View, scale: number, about: Point): View {
  const next = { ...view, scale };
  const { x, y } = toScreen(next, toMetres(view, about));
  return panned(next, { x: about.x - x, y: about.y - y });
}

/** Returns the nearest pixel that is at least `inset` inside the picture. */
export function inside({ width, height }: View, { x, y }: Point, inset: number): Point {
  return { x: Math.max(inset, Math.min(width - inset, x)), y: Math.max(inset, Math.min(height - inset, y)) };
}

/** Pans just far enough to show a place that is out of the picture. */
export function revealing(view: View, place: Point): View {
  if (shows(view, place, -4)) return view;
  const at = toScreen(view, place);
  const { x, y } = inside(view, at, MARGIN);
  return panned(view, { x: x - at.x, y: y - at.y });
}

/** Rounds to what can be pointed at: whole metres, or tenths when zoomed in. */
export function rounded({ scale }: View, { x, y }: Point): Point {
  const steps = scale >= FINE_SCALE ? 10 : 1;
  return { x: Math.round(x * steps) / steps + 0, y: Math.round(y * steps) / steps + 0 };
}

/** Returns the longest of 1, 2, 5, 10 and so on, in metres, that takes at most so many pixels. */
export function roundLength({ scale }: View, pixels: number): number {
  const exponent = Math.floor(Math.log10(pixels / scale));
  const lengths = [5, 2, 1].map((multiple) => Number(`${multiple}e${exponent}`));
  return lengths.find((length) => length * scale <= pixels) ?? Number(`1e${exponent}`);
}

/** Gives a length to two digits. */
export function lengthInWords(metres: number): string {
  const round = Number(metres.toPrecision(2));
  return round >= 1000 ? `${round / 1000} km` : `${round} m`;
}

/** Adds a step to a place, without what binary arithmetic leaves behind a sum of decimals. */
export function shifted(place: Point, step: Point): Point {
  return { x: Number((place.x + step.x).toFixed(6)), y: Number((place.y + step.y).toFixed(6)) };
}

export function middleOf(places: Point[]): Point {
  const mean = (values: number[]): number => values.reduce((sum, value) => sum + value, 0) / values.length;
  return { x: mean(places.map(({ x }) => x)), y: mean(places.map(({ y }) => y)) };
}
