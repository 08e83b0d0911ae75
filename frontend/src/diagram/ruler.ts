/** This module places values, ticks and labels along one axis of a diagram. Lengths are in pixels. */
import { formatNumber, inOneNotation } from '../chart/number-format';
import { extent, linear } from '../chart/scale';
import type { DiagramAxis } from '../messages/generated';

export interface Tick {
  at: number;
  label: string;
}

export interface Ruler {
  at(value: number): number;
  ticks: Tick[];
}

export interface PlacedLabel {
  left: number;
  lane: number;
}

const LETTER = 6.6;
const GAP = 12;
const LINE = 26;
const MAX_NINES = 6;

/** Estimates a label's width, which cannot be measured before it is drawn. */
export function widthOf(label: string): number {
  return LETTER * [...label].length;
}

export function shortened(label: string, width: number): string {
  const room = Math.max(2, Math.floor(width / LETTER + 1e-6));
  return [...label].length > room ? `${[...label].slice(0, room - 1).join('')}…` : label;
}

function whole(from: number, to: number): number[] {
  return Array.from({ length: Math.max(0, to - from + 1) }, (_, index) => from + index);
}

function evenly(values: number[], length: number, horizontal: boolean): Ruler {
  const scale = linear(values, Math.max(3, Math.floor(length / (horizontal ? 80 : 45))));
  const unit = length / scale.intervals;
  return {
    at: (value) => scale.place(value) * unit,
    ticks: whole(0, scale.intervals).map((tick) => ({ at: tick * unit, label: scale.label(tick) })),
  };
}

/** The axis ends just beyond its values, and not at the next power of ten. */
function byPowers(values: number[], length: number, nines: boolean): Ruler {
  const power = (value: number): number => (nines ? -Math.log10(1 - value) : Math.log10(value));
  const [low, high] = extent(values.map(power));
  const margin = (high - low) / 40 || 0.5;
  const place = (exponent: number): number => ((exponent - low + margin) / (high - low + 2 * margin)) * length;
  const multiples = !nines && high - low < 2.5 ? [1, 2, 5] : [1];
  const label = (multiple: number, exponent: number): string => {
    if (!nines) return formatNumber(Number(`${multiple}e${exponent}`));
    return exponent > MAX_NINES ? `1 − 1e-${exponent}` : exponent ? `0.${'9'.repeat(exponent)}` : '0';
  };
  const ticks = whole(Math.max(nines ? 0 : -Infinity, Math.floor(low - margin)), Math.floor(high + margin))
    .flatMap((exponent) =>
      multiples.map((multiple) => ({ at: place(exponent + Math.log10(multiple)), label: label(multiple, exponent) })),
    )
    .filter(({ at }) => at >= 0 && at <= length);
  return { at: (value) => place(power(value)), ticks };
}

function byName(names: string[], length: number): Ruler {
  const room = length / names.length;
  const at = (index: number): number => (index + 0.5) * room;
  return {
    at,
    ticks: names.map((name, index) => ({ at: at(index), label: shortened(name, Math.max(60, room - GAP)) })),
  };
}

/** Keeps every second tick, or every third, and so on, until their labels stand apart. */
function spacedOut(ticks: Tick[], horizontal: boolean): Tick[] {
  const apart = (first: Tick, second: Tick): boolean =>
    second.at - first.at + 1e-6 >= (horizontal ? (widthOf(first.label) + widthOf(second.label)) / 2 + GAP : LINE);
  for (let every = 1; ; every++) {
    const kept = ticks.filter((_, index) => index % every === 0);
    if (kept.every((tick, index) => apart(kept[index - 1] ?? { at: -Infinity, label: '' }, tick))) return kept;
  }
}

/** Lays out an axis from 0 to `length` that covers the values. */
export function ruler(axis: DiagramAxis, values: number[], length: number, horizontal: boolean): Ruler {
  const { at, ticks } = axis.categories.length
    ? byName(axis.categories, length)
    : axis.scale === 'LINEAR'
      ? evenly(values, length, horizontal)
      : byPowers(values, length, axis.scale === 'NINES');
  const kept = spacedOut(axis.categories.length || axis.scale === 'NINES' ? ticks : inOneNotation(ticks), horizontal);
  return { at, ticks: kept };
}

/** Returns the left edge of a label that is centred on a place, as far as the picture's width allows. */
export function centred({ at, label }: Tick, width: number): number {
  return Math.max(0, Math.min(width - widthOf(label), at - widthOf(label) / 2));
}

/** Puts each label in the first lane in which it overlaps none of those before it. */
export function inLanes(labels: Tick[], width: number): PlacedLabel[] {
  const placed: (PlacedLabel & { right: number })[] = [];
  for (const label of labels) {
    const left = centred(label, width);
    const right = left + widthOf(label.label) + GAP / 2;
    let lane = 0;
    while (placed.some((other) => other.lane === lane && other.left < right && left < other.right)) lane++;
    placed.push({ left, right, lane });
  }
  return placed.map(({ left, lane }) => ({ left, lane }));
}
