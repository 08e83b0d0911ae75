/** This module finds each label of a map a place where it covers no pin and no other label. Lengths are in pixels. */
import type { DiagramPosition as Point } from '../../messages/generated';
import { distance, extentOf } from './view';

export interface Box {
  left: number;
  top: number;
  width: number;
  height: number;
}

/** A label wants to stand next to `at`, or on it if it is `centred`. */
export interface Wish {
  at: Point;
  width: number;
  height: number;
  /** Such a label may stand further off, at the end of a line, rather than be left out. */
  insists: boolean;
  centred?: boolean;
  /** This is how far the pin's marks reach beyond a plain pin. */
  swell?: number;
  /** Lines run from `at` to these points, and the label takes the side that is freest of them. */
  lines?: Point[];
}

export interface Label extends Box {
  /** This is true if it stands so far off that a line must lead to it. */
  led: boolean;
}

const PIN_RADIUS = 7;
const DOT_RADIUS = 4;
const NEAR = 9;
const FAR = [18, 25, 33, 42, 52, 64, 78, 94, 112, 132];
const CELL = 48;
/** Labels can all be shown if there are at most so many, and they cover at most this share of the ground near their pins. */
const MAX_INSISTING = 45;
const MAX_COVER = 0.14;
const SURROUND = 60;
const SIDES: [number, number][] = [
  [0, -1],
  [0, 1],
  [1, 0],
  [-1, 0],
  [0.7, -0.7],
  [-0.7, -0.7],
  [0.7, 0.7],
  [-0.7, 0.7],
];

export function overlap(one: Box, other: Box, gap = 0): boolean {
  return (
    one.left < other.left + other.width + gap &&
    other.left < one.left + one.width + gap &&
    one.top < other.top + other.height + gap &&
    other.top < one.top + one.height + gap
  );
}

/** This class keeps boxes by the cells of a grid, so that thousands of pins cost no more than they must. */
class Taken {
  private readonly cells = new Map<number, Box[]>();

  private keys({ left, top, width, height }: Box, gap: number): number[] {
    const keys = [];
    for (let x = Math.floor((left - gap) / CELL); x * CELL <= left + width + gap; x++) {
      for (let y = Math.floor((top - gap) / CELL); y * CELL <= top + height + gap; y++) keys.push(x * 1000 + y);
    }
    return keys;
  }

  add(box: Box): void {
    for (const key of this.keys(box, 0)) {
      const boxes = this.cells.get(key) ?? [];
      boxes.push(box);
      this.cells.set(key, boxes);
    }
  }

  touches(box: Box, gap: number): boolean {
    return this.keys(box, gap).some((key) => this.cells.get(key)?.some((other) => overlap(box, other, gap)));
  }
}

function freestSides({ at, lines = [] }: Wish): [number, number][] {
  const headings = lines.map(({ x, y }) => Math.atan2(y - at.y, x - at.x));
  const crossings = ([x, y]: [number, number]): number =>
    headings.filter((heading) => Math.cos(heading - Math.atan2(y, x)) > (x === 0 ? 0.4 : 0.75)).length;
  return lines.length > 0 ? [...SIDES].sort((one, other) => crossings(one) - crossings(other)) : SIDES;
}

function candidates(wish: Wish): Label[] {
  const { at, width, height, insists, centred, swell = 0 } = wish;
  const sides = freestSides(wish);
  const around = (reach: number): Label[] =>
    sides.map(([x, y]) => ({
      left: at.x + x * (reach + swell) + ((Math.sign(x) - 1) * width) / 2,
      top: at.y + y * (reach + swell) + ((Math.sign(y) - 1) * height) / 2,
      width,
      height,
      led: reach > NEAR + 3,
    }));
  const on = { left: at.x - width / 2, top: at.y - height / 2, width, height, led: false };
  return [...(centred ? [on] : []), ...[NEAR, NEAR + 3, ...(insists ? FAR : [])].flatMap(around)];
}

/** Returns the point of a label at which the line from its pin ends. */
export function nearestOn({ left, top, width, height }: Box, at: Point): Point {
  return { x: Math.max(left, Math.min(left + width, at.x)), y: Math.max(top, Math.min(top + height, at.y)) };
}

/** Returns points along the line that leads to a label, less than a label's height apart. */
function leaderOf(label: Label, at: Point): Box[] {
  const end = nearestOn(label, at);
  const count = label.led ? Math.floor(distance(at, end) / PIN_RADIUS) : 0;
  return Array.from({ length: count }, (_, step) => ({
    left: at.x + ((end.x - at.x) * (step + 1)) / count,
    top: at.y + ((end.y - at.y) * (step + 1)) / count,
    width: 0,
    height: 0,
  }));
}

/** Tells whether all these labels can be shown without a thicket of long lines. */
export function haveRoom(wishes: Omit<Wish, 'insists'>[], picture: { width: number; height: number }): boolean {
  if (wishes.length === 0) return true;
  const { west, east, south, north } = extentOf(wishes.map(({ at }) => at));
  const ground =
    Math.min(picture.width, east - west + 2 * SURROUND) * Math.min(picture.height, north - south + 2 * SURROUND);
  const covered = wishes.reduce((sum, { width, height }) => sum + width * height, 0);
  return wishes.length <= MAX_INSISTING && covered <= MAX_COVER * ground;
}

export interface Surroundings {
  width: number;
  height: number;
  pins: Point[];
  /** These are kept clear too. */
  reserved: Box[];
  /** Labels that do not insist keep this far from each other. */
  spacing: number;
}

/** Places labels in their order, so the first get the best places. One that finds no room has no entry. */
export function placeLabels(wishes: Wish[], around: Surroundings): (Label | undefined)[] {
  const fixed = new Taken();
  const labels = new Taken();
  const leaders = new Taken();
  const size = 2 * PIN_RADIUS;
  for (const { x, y } of around.pins)
    fixed.add({ left: x - PIN_RADIUS, top: y - PIN_RADIUS, width: size, height: size });
  around.reserved.forEach((box) => fixed.add(box));
  const isWithin = ({ left, top, width, height }: Box): boolean =>
    left >= 1 && top >= 1 && left + width < around.width && top + height < around.height;
  // A label between two pins could be taken for either's.
  const isClear = (box: Box, { at }: Wish): boolean =>
    around.pins.length > 200 ||
    around.pins.every(
      ({ x, y }) => (x === at.x && y === at.y) || !overlap(box, { left: x, top: y, width: 0, height: 0 }, 13),
    );
  // A label seems to be that of the nearest pin, or of any pin or label that its line runs through.
  const misleads = (box: Label, { at, centred }: Wish): boolean => {
    const others = around.pins.filter(({ x, y }) => x !== at.x || y !== at.y);
    const gapTo = (pin: Point): number => distance(pin, nearestOn(box, pin));
    if (leaders.touches(box, 1)) return true;
    if (!box.led) return !centred && others.some((pin) => gapTo(pin) < gapTo(at) + 1);
    return leaderOf(box, at).some(
      (point) =>
        labels.touches(point, 0) ||
        others.some((pin) => Math.abs(pin.x - point.left) < DOT_RADIUS && Math.abs(pin.y - point.top) < DOT_RADIUS),
    );
  };
  return wishes.map((wish) => {
    const gap = wish.insists ? 1 : around.spacing;
    const free = candidates(wish).filter((box) => isWithin(box) && !fixed.touches(box, 0) && !labels.touches(box, gap));
    const label =
      free.find((box) => (wish.centred || isClear(box, wish)) && !misleads(box, wish)) ??
      free.find((box) => !misleads(box, wish)) ??
      (wish.insists ? free[0] : undefined);
    if (!label) return undefined;
    labels.add(label);
    leaderOf(label, wish.at).forEach((point) => leaders.add(point));
    return label;
  });
}
