/** This function writes `digits` significant digits, or as many more as it takes not to show a false 1. */
export function formatNumber(value: number, digits = 6): string {
  const gap = Math.abs(value - 1);
  const rounded = Number(
    value.toPrecision(gap > 0 && gap < 0.01 ? Math.min(17, Math.max(digits, 1 - Math.floor(Math.log10(gap)))) : digits),
  );
  const size = Math.abs(rounded);
  return size !== 0 && (size < 1e-3 || size >= 1e6) ? rounded.toExponential().replace('+', '') : String(rounded);
}

/** If only some of an axis's numbers have an exponent, then all get one, or none if they are short without. */
export function inOneNotation<T extends { label: string }>(ticks: T[]): T[] {
  const others = ticks.map(({ label }) => label).filter((label) => label !== '0');
  if (new Set(others.map((label) => label.includes('e'))).size < 2) return ticks;
  const inFull = others.map((label) => Math.abs(Number(label))).every((size) => size >= 1e-4 && size < 1e7);
  const write = (value: number): string => (inFull ? String(value) : value.toExponential().replace(/e\+0$|\+/, ''));
  return ticks.map((tick) => ({ ...tick, label: write(Number(tick.label)) }));
}
