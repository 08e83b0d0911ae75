/** A chart as the server sends it; see `ChartData` in Java. */
export interface ChartData {
  type: 'line' | 'step' | 'bar' | 'scatter' | 'heatmap';
  title: string;
  xTitle: string;
  yTitle: string;
  seriesTitle: string;
  logX: boolean;
  logY: boolean;
  categories: string[];
  series: Series[];
  limit: number | null;
  notes: string[];
}

export interface Series {
  name: string;
  mark: 'CURVE' | 'BAND' | 'POINTS';
  colour: number;
  points: Point[];
}

export interface Point {
  x: number;
  y: number | null;
  top: number | null;
}

export function yValues(series: Series[]): number[] {
  return series.flatMap(({ points }) => points.flatMap(({ y, top }) => [y, top])).filter((value) => value !== null);
}

/** To `digits` significant digits, or as many more as it takes not to show a false 1. */
export function formatNumber(value: number, digits = 6): string {
  const gap = Math.abs(value - 1);
  const rounded = Number(
    value.toPrecision(gap > 0 && gap < 0.01 ? Math.min(17, Math.max(digits, 1 - Math.floor(Math.log10(gap)))) : digits),
  );
  const size = Math.abs(rounded);
  return size !== 0 && (size < 1e-3 || size >= 1e6) ? rounded.toExponential().replace('+', '') : String(rounded);
}
