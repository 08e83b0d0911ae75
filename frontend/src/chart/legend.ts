/** This module makes a chart's legend, for both the page and a saved picture. */
import { nothing, svg, type SVGTemplateResult } from 'lit';
import type { ChartData, ChartDataSeries } from '../messages/generated';
import { shadeRange } from './frame';
import { CROSS } from './layers';
import { formatNumber, inOneNotation } from './number-format';
import { colour, ramp, themeColours } from './palette';
import { dashes, isInterval, isJoined, outline } from './series';

export const SWATCH = 30;
const SHADES = 5;
const MAX_SENTENCES = 6;

export interface LegendEntry {
  name: string;
  /** It is drawn in a box of SWATCH by 12. */
  swatch: SVGTemplateResult;
  /** An entry that stands for no series is only a key, and cannot be switched off. */
  series?: ChartDataSeries;
}

function swatch(chart: ChartData, series: ChartDataSeries): SVGTemplateResult {
  const shared = chart.series.some((other) => other.entry === series.entry && other.colour !== series.colour);
  const onBars = chart.type === 'bar' && series.mark === 'ERROR_BARS';
  const tint = colour(onBars || (shared && series.mark !== 'CURVE') ? -1 : series.colour);
  if (series.mark === 'ERROR_BARS') return svg`<path d="M22 1v10M18 1h8M18 11h8" stroke=${tint} stroke-width="1.5" />`;
  if (series.mark === 'BAND' || (chart.type === 'bar' && series.mark === 'CURVE'))
    return svg`<rect x="10" y="1" width="18" height="10" rx="2" fill=${tint} opacity=${series.mark === 'BAND' ? 0.25 : 1} />`;
  const joined = isJoined(chart, series);
  return svg`${joined ? svg`<path d="M0 6h30" stroke=${tint} stroke-width="2" stroke-dasharray=${dashes(series)} />` : nothing}
    <path transform="translate(${joined ? 15 : 22} 6)" d=${outline(series)} fill=${tint} stroke=${series.mark === 'POINTS' ? themeColours().text : 'none'} />`;
}

function shades(chart: ChartData): LegendEntry[] {
  const [low, high] = shadeRange(chart);
  const shares = Array.from({ length: high > low ? SHADES : 1 }, (_, index) => index / (SHADES - 1));
  const value = (share: number): number =>
    share === 1 ? high : chart.y.log ? low ** (1 - share) * high ** share : low + (high - low) * share;
  const steps = inOneNotation(shares.map((share) => ({ share, label: formatNumber(value(share), 4) })));
  return steps.map(({ share, label }) => ({
    name: share ? label : `${chart.y.title} ${label}`,
    swatch: svg`<rect x="12" width="16" height="12" fill=${ramp(share)} />`,
  }));
}

/** Returns an entry for each series that the axis does not name, or for a heatmap's colours, and one for the sign of a miss. */
export function legend(chart: ChartData): LegendEntry[] {
  const several = chart.series.length > 1;
  const named = chart.series
    .filter(({ name }) => several || name !== chart.y.title)
    .filter(
      ({ entry, mark }, index, all) => mark === 'CURVE' || all.findIndex((other) => other.entry === entry) === index,
    )
    .toSorted((first, second) => Number(isInterval(first)) - Number(isInterval(second)));
  const entries =
    chart.type === 'heatmap'
      ? shades(chart)
      : named.map((series) => ({
          name: series.entry,
          swatch: swatch(chart, series),
          series: several ? series : undefined,
        }));
  if (!chart.limit || !chart.series.some(({ points }) => points.some(({ missed }) => missed))) return entries;
  const { text, faint } = themeColours();
  const key = svg`<path d="M1 11L7 1M6 11L12 1M11 11L17 1" stroke=${faint} />
    <path class="ink" transform="translate(24 6)" d=${CROSS} stroke=${text} stroke-width="1.4" />`;
  const bound = chart.limit.drawn ? '' : ` of ${chart.limit.text}`;
  return [...entries, { name: `Misses the ${chart.limit.name}${bound}`, swatch: key }];
}

/**
 * Says in words where the curves cross the limit, since a label in the margin has no room for a curve's name.
 * The sentence comes in clauses, so that no line ends within a number such as 2e-4.
 */
export function crossingSentence({ crossings, series, limit }: ChartData, hidden: Set<string>): string[] {
  const places = new Map<string, string[]>();
  for (const crossing of crossings) {
    const name = series[crossing.series]?.name ?? '';
    if (!hidden.has(name)) places.set(name, [...(places.get(name) ?? []), crossing.words]);
  }
  if (!limit || !places.size) return [];
  const named = series.filter(({ mark }) => mark === 'CURVE').length > 1;
  const parts = [...places].map(([name, words]) => `${words.join(' and ')}${named ? ` (${name})` : ''}`);
  const more = parts.length > MAX_SENTENCES ? [`and by ${parts.length - MAX_SENTENCES} more`] : [];
  const clauses = [...parts.slice(0, MAX_SENTENCES), ...more];
  return [
    `The ${limit.name} is crossed`,
    ...clauses.map((clause, index) => clause + (index < clauses.length - 1 ? ',' : '.')),
  ];
}
