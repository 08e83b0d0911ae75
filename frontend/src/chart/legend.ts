/** This module makes a chart's legend, for both the page and a saved picture. */
import { svg, type SVGTemplateResult } from 'lit';
import type { ChartData, ChartDataSeries } from '../messages/generated';
import { colour, themeColours, ramp } from './palette';
import { formatNumber } from './number-format';
import { yValues } from './series';
import { dashes } from './options';
import { extent } from './scale';

export const SWATCH = 18;
const RAMP_STEPS = 9;

export interface LegendEntry {
  name: string;
  /** It is drawn in a box of SWATCH by 12. */
  swatch: SVGTemplateResult;
}

function swatch({ type }: ChartData, series: ChartDataSeries): SVGTemplateResult {
  const tint = colour(series.colour);
  if (series.mark === 'POINTS' && type !== 'bar')
    return svg`<path d="M9 1l5 5-5 5-5-5z" fill=${tint} stroke=${themeColours().text} />`;
  if (series.mark === 'POINTS') return svg`<circle cx="9" cy="6" r="4" fill=${themeColours().text} />`;
  if (series.mark === 'BAND' || type === 'bar')
    return svg`<rect x="2" y="1" width="14" height="10" rx="2" fill=${tint} opacity=${type === 'bar' ? 1 : 0.25} />`;
  if (type === 'scatter') return svg`<circle cx="9" cy="6" r="4" fill=${tint} />`;
  return svg`<path d="M1 6h16" stroke=${tint} stroke-width="2.5" stroke-dasharray=${dashes(series) || 'none'} />`;
}

/** Returns an entry for each series, or for a heatmap's values along its range of colours. */
export function legend(chart: ChartData): LegendEntry[] {
  if (chart.type !== 'heatmap')
    return chart.series.map((series) => ({ name: series.name, swatch: swatch(chart, series) }));
  const [low, high] = extent(yValues(chart.series));
  const shares = Array.from(
    { length: high > low ? (RAMP_STEPS + 1) / 2 : 1 },
    (_, index) => (2 * index) / (RAMP_STEPS - 1),
  );
  return shares.map((share) => ({
    name: `${share ? '' : `${chart.yTitle} `}${formatNumber(chart.logY ? low * (high / low) ** share : low + (high - low) * share, 4)}`,
    swatch: svg`<rect x="2" width="14" height="12" fill=${ramp(share)} />`,
  }));
}
