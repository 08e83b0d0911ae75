import { formatNumber } from './number-format';

/** A scale maps values to places on an axis, which has a tick at each whole place. */
export interface Scale {
  min: number;
  max: number;
  intervals: number;
  place(value: number): number;
  valueAt(place: number): number;
  label(place: number): string;
}

function roundStep(least: number): number {
  const power = 10 ** Math.floor(Math.log10(least));
  return power * ([1, 2, 5].find((multiple) => multiple * power >= least * (1 - 1e-9)) ?? 10);
}

export function extent(values: number[]): [number, number] {
  return values.length ? [values.reduce((a, b) => Math.min(a, b)), values.reduce((a, b) => Math.max(a, b))] : [0, 1];
}

/** Places are counted in round steps. With `whole`, no step is less than 1. */
export function linear(
  values: number[],
  ticks: number,
  whole = values.length > 1 && values.every(Number.isInteger),
): Scale {
  let [low, high] = extent(values);
  if (high - low <= 1e-13 * Math.abs(high)) {
    const margin = Math.abs(high) / 10 || 1;
    [low, high] = [low === 0 ? 0 : low - margin, high > 0 && high <= 1 ? Math.min(1, high + margin) : high + margin];
  }
  const step = Math.max(roundStep((high - low) / ticks), whole ? 1 : 0);
  const first = Math.floor(low / step + 1e-9);
  const intervals = Math.max(1, Math.ceil(high / step - 1e-9) - first);
  const digits = Math.min(15, 3 + Math.max(0, Math.ceil(Math.log10(Math.abs(first) + intervals))));
  return {
    min: 0,
    max: intervals,
    intervals,
    place: (value) => value / step - first,
    valueAt: (place) => (first + place) * step,
    // The product is rounded first, or a top tick of 1 could read 0.9999999999999999.
    label: (place) => formatNumber(Number(((first + Number(place.toFixed(6))) * step).toPrecision(15)), digits),
  };
}

/**
 * Returns what an axis must cover so as not to shrink from `before`. A log axis ends near its values, so it grows to a
 * power of ten: otherwise the highest value would stay at its end, and seem not to move.
 */
export function stretched(before: number[], values: number[], log: boolean): number[] {
  if (!log) return before;
  const known = before.filter((value) => value > 0);
  if (!known.length || !values.length) return known;
  const [[low, high], [least, most]] = [extent(known), extent(values)];
  const power = (exponent: number, value: number): number => {
    const round = Number(`1e${exponent}`);
    return round > 0 && Number.isFinite(round) ? round : value;
  };
  return [
    least < low ? power(Math.floor(Math.log10(least)), least) : low,
    most > high ? power(Math.ceil(Math.log10(most)), most) : high,
  ];
}
