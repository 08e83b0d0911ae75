/** These functions map a slider's whole-numbered positions to round values, and back. */
import type { ParameterSlider } from '../messages/generated';

const STOPS_PER_DECADE = 20;

/** A slider that has no step of its own gets about a hundred round ones. */
function stepOf({ min, max, step }: ParameterSlider): number {
  return step || 10 ** Math.round(Math.log10((max - min) / 100));
}

export function stops(slider: ParameterSlider): number {
  const { min, max } = slider;
  if (slider.logarithmic) return Math.max(STOPS_PER_DECADE, Math.round(STOPS_PER_DECADE * Math.log10(max / min)));
  return Math.ceil((max - min) / stepOf(slider) - 1e-9);
}

export function positionOf(slider: ParameterSlider, value: number): number {
  const { min, max } = slider;
  if (value >= max) return stops(slider);
  if (value <= min) return 0;
  return Math.round(
    slider.logarithmic ? (stops(slider) * Math.log(value / min)) / Math.log(max / min) : (value - min) / stepOf(slider),
  );
}

export function valueAt(slider: ParameterSlider, position: number): string {
  const { min, max, step } = slider;
  let value = min + position * stepOf(slider);
  if (slider.logarithmic && position > 0) {
    value = min * (max / min) ** (position / stops(slider));
    const digits = 2 + Math.max(0, Math.ceil(-Math.log10(Math.log10(max / min))));
    value = step ? min + Math.round((value - min) / step) * step : Number(value.toPrecision(digits));
  } else if (Math.abs(value) < 1e-9 * stepOf(slider) && position > 0) {
    value = 0;
  }
  // Counting up from a negative minimum cancels leading digits, and fewer of the sum's are then right.
  const cancelled = value ? Math.max(0, Math.ceil(Math.log10(Math.abs(min / value)))) : 0;
  const rounded = Number(value.toPrecision(Math.max(1, 14 - cancelled)));
  value = position >= stops(slider) ? max : Math.max(min, Math.min(max, rounded));
  return value !== 0 && Math.abs(value) < 1e-3 ? value.toExponential() : String(value);
}
