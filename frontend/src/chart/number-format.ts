/** This function writes `digits` significant digits, or as many more as it takes not to show a false 1. */
export function formatNumber(value: number, digits = 6): string {
  const gap = Math.abs(value - 1);
  const rounded = Number(
    value.toPrecision(gap > 0 && gap < 0.01 ? Math.min(17, Math.max(digits, 1 - Math.floor(Math.log10(gap)))) : digits),
  );
  const size = Math.abs(rounded);
  return size !== 0 && (size < 1e-3 || size >= 1e6) ? rounded.toExponential().replace('+', '') : String(rounded);
}
