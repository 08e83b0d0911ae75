/** This module reads a length as it is typed from a drawing: in metres, or with its unit. */

/** A typed length is either understood, or has a `fault` that says what would be right. */
export type Length = { metres: number; hasUnit: boolean } | { fault: string };

const FOOT = 0.3048;
const INCH = 0.0254;
const UNITS: [RegExp, number][] = [
  [/^(m|met(re|er)s?)?$/, 1],
  [/^(mm|millimet(re|er)s?)$/, 0.001],
  [/^(cm|centimet(re|er)s?)$/, 0.01],
  [/^(km|kilomet(re|er)s?)$/, 1000],
  [/^('|ft|feet|foot)$/, FOOT],
  [/^(us ?ft|ftus)$/, 1200 / 3937],
  [/^("|in|inch|inches)$/, INCH],
  [/^(yds?|yards?)$/, 0.9144],
];
const NUMBER_AND_UNIT = /^([-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?) ?([a-z'" ]*?)\.?$/;
const FEET_AND_INCHES = /^([-+]?)(\d+) ?(?:'|ft)[ -]*(\d+\.?\d*) ?(?:"|in)$/;
/** This is the largest coordinate that a map takes. */
const MAX_METRES = 1e9;

/** Phones and word processors put their own signs for feet, inches and minus. */
function plain(typed: string): string {
  return typed
    .trim()
    .toLowerCase()
    .replace(/\s+/g, ' ')
    .replace(/[′’‘]/g, "'")
    .replace(/''|[″”“]/g, '"')
    .replace(/[−–]/g, '-');
}

function inMetres(text: string): number {
  const [, sign, feet, inches] = FEET_AND_INCHES.exec(text) ?? [];
  if (feet) return (sign === '-' ? -1 : 1) * (Number(feet) * FOOT + Number(inches) * INCH);
  const [, number, unit = ''] = NUMBER_AND_UNIT.exec(text) ?? [];
  return Number(number) * (UNITS.find(([spellings]) => spellings.test(unit))?.[1] ?? NaN);
}

export function readLength(typed: string): Length {
  const text = plain(typed);
  if (/,\d{3}(?!\d)/.test(text))
    return { fault: 'that comma could mark thousands or decimals. Leave it out, or write a point.' };
  const metres = inMetres(text.replace(',', '.'));
  if (Number.isNaN(metres)) return { fault: 'type a number, alone or with m, mm, cm, km, ft, in or yd after it.' };
  if (Math.abs(metres) > MAX_METRES) return { fault: 'that is too long for a map.' };
  return { metres: Number(metres.toFixed(4)) + 0, hasUnit: !/[\d.]$/.test(text.replace(/(?<=\D)\.$/, '')) };
}
