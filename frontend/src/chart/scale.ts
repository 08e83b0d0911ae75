import { formatNumber } from './number-format';

/** A scale maps values to places on an axis. ApexCharts' own log axis is for y only and fails below 1, so it is always given a linear one. */
export interface Scale {
  min: number;
  max: number;
  intervals: number;
  place(value: number): number;
  label(place: number): string;
}

function roundStep(least: number): number {
  const power = 10 ** Math.floor(Math.log10(least));
  return power * ([1, 2, 5].find((multiple) => multiple * power >= least * (1 - 1e-9)) ?? 10);
}

export function extent(values: number[]): [number, number] {
  return values.length ? [values.reduce((a, b) => Math.min(a, b)), values.reduce((a, b) => Math.max(a, b))] : [0, 1];
}

/** Places are counted in steps, so that the library never meets a very small or very narrow range. */
export function linear(values: number[], ticks: number): Scale {
  let [low, high] = extent(values);
  if (high - low <= 1e-13 * Math.abs(high)) {
    const margin = Math.abs(high) / 10 || 1;
    [low, high] = [low === 0 ? 0 : low - margin, high > 0 && high <= 1 ? Math.min(1, high + margin) : high + margin];
  }
  const step = Math.max(roundStep((high - low) / ticks), values.length > 1 && values.every(Number.isInteger) ? 1 : 0);
  const first = Math.floor(low / step + 1e-9);
  const intervals = Math.max(1, Math.ceil(high / step - 1e-9) - first);
  const digits = Math.min(15, 3 + Math.max(0, Math.ceil(Math.log10(Math.abs(first) + intervals))));
  return {
    min: 0,
    max: intervals,
    intervals,
    place: (value) => value / step - first,
    // The product is rounded first, or a top tick of 1 could read 0.9999999999999999.
    label: (place) => formatNumber(Number(((first + Number(place.toFixed(6))) * step).toPrecision(15)), digits),
  };
}

/** Ticks are whole powers of ten. With `below`, the lowest value is kept off the floor, so that its bar shows. */
export function logarithmic(values: number[], ticks: number, below = false): Scale {
  const [low, high] = extent(values.map(Math.log10));
  const first = Math.floor(low + (below ? -0.05 : 1e-9));
  const decades = Math.max(1, Math.ceil(high - 1e-9) - first);
  const step = Math.ceil(decades / (ticks + 2));
  const intervals = Math.ceil(decades / step);
  // Grown downwards where the top is 1, above which no probability lies.
  const floor = high <= 0 ? Math.min(first, -intervals * step) : first;
  const base = first + intervals * step > 0 ? floor : first;
  return {
    min: 0,
    max: intervals,
    intervals,
    place: (value) => (Math.log10(value) - base) / step,
    label: (place) => formatNumber(10 ** (base + place * step), 3),
  };
}

export function categorical(names: string[]): Scale {
  const label = (place: number): string =>
    Math.abs(place - Math.round(place)) < 1e-6 ? (names[Math.round(place)] ?? '') : '';
  return { min: -1, max: names.length, intervals: names.length + 1, place: (value) => value, label };
}
