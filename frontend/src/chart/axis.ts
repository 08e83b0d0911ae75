/** This module places values and ticks along one axis of a chart. */
import type { ChartDataAxis } from '../messages/generated';
import { formatNumber, inOneNotation } from './number-format';
import { extent, linear } from './scale';

export interface Tick {
  share: number;
  label: string;
}

/** An axis gives each value a share of its length, from 0 at its lower end to 1 at its upper. */
export interface Axis {
  share(value: number): number;
  value(share: number): number;
  ticks: Tick[];
}

const ROUNDING = 1e-9;
/** This share of an axis is left free beyond its values. */
const MARGIN = 0.03;
/** Bars that do not start at 0 get this much more below them, so that the lowest shows. */
const FOOT = 0.15;

export function isInside(share: number): boolean {
  return share >= -ROUNDING && share <= 1 + ROUNDING;
}

function upTo(last: number): number[] {
  return Array.from({ length: last + 1 }, (_, index) => index);
}

function evenAxis({ range, whole, fromZero }: ChartDataAxis, values: number[], ticks: number, bars: boolean): Axis {
  const [least, high] = extent(range.length ? range : fromZero ? [0, ...values] : values);
  const low = bars && !fromZero && !range.length ? least - FOOT * (high - least) : least;
  const scale = linear([low, high], ticks, whole && (!range.length || high - low >= 1));
  const [start, end] = range.length ? [scale.place(low), scale.place(high)] : [0, scale.intervals];
  const [first, last] = [scale.valueAt(start), scale.valueAt(end)];
  return {
    share: (value) => (scale.place(value) - start) / (end - start),
    value: (share) => first + share * (last - first),
    ticks: upTo(scale.intervals)
      .map((tick) => ({ share: (tick - start) / (end - start), label: scale.label(tick) }))
      .filter(({ share }) => isInside(share)),
  };
}

/** The axis ends just beyond its values, and not at the next power of ten. */
function logAxis({ range, whole }: ChartDataAxis, values: number[], ticks: number, bars: boolean): Axis {
  let [low, high] = extent((range.length ? range : values).map(Math.log10));
  if (!range.length) {
    const span = high - low > 1e-13 ? high - low : 0;
    const margin = MARGIN * span || 0.5;
    low -= margin + (bars ? FOOT * span : 0);
    // No probability lies above 1.
    high = high <= 0 ? Math.min(0, high + margin) : high + margin;
  }
  const share = (value: number): number => (Math.log10(value) - low) / (high - low);
  const every = Math.ceil((high - low) / (ticks + 1));
  const multiples = 3 * (high - low) <= ticks + 1 ? [1, 2, 5] : [1];
  const powers = upTo(Math.ceil(high) - Math.floor(low))
    .map((index) => Math.floor(low) + index)
    .filter((power) => power % every === 0)
    .flatMap((power) => multiples.map((multiple) => Number(`${multiple}e${power}`)))
    .filter((value) => isInside(share(value)) && (!whole || value >= 1))
    .map((value) => ({ share: share(value), label: formatNumber(value) }));
  const axis = { share, value: (part: number) => 10 ** (low + part * (high - low)), ticks: powers };
  if (powers.length >= 2) return axis;
  const even = linear([10 ** low, 10 ** high], ticks, whole && 10 ** high - 10 ** low >= 1);
  const evenTicks = upTo(even.intervals).map((tick) => ({ share: share(even.valueAt(tick)), label: even.label(tick) }));
  return { ...axis, ticks: evenTicks.filter((tick) => isInside(tick.share)) };
}

/** Lays out an axis with about that many ticks, which covers the values unless it has a range of its own. */
export function numberAxis(declared: ChartDataAxis, values: number[], ticks: number, bars = false): Axis {
  const axis = (declared.log ? logAxis : evenAxis)(declared, values, ticks, bars);
  return { ...axis, ticks: inOneNotation(axis.ticks) };
}

/** Each name gets a place of its own, and every so many of them a label. Those in `first` are served before the rest. */
export function nameAxis(names: string[], every: number, first: number[] = []): Axis {
  const kept: number[] = [];
  for (const index of [...first, ...names.keys()])
    if (kept.every((other) => Math.abs(other - index) >= every)) kept.push(index);
  const share = (index: number): number => (index + 0.5) / names.length;
  return {
    share,
    value: (part) => part * names.length - 0.5,
    ticks: names.map((label, index) => ({ share: share(index), label })).filter((_, index) => kept.includes(index)),
  };
}
