/** This module typesets the TeX that stands between dollars in a chart's titles and legend. */
import type Katex from 'katex';
import { html, svg } from 'lit';
import { unsafeHTML } from 'lit/directives/unsafe-html.js';

/** A formula neither starts nor ends with a space, so "$5 or $6" is not one. `TexText` on the server agrees. */
const FORMULA = /(?<!\\)\$(?!\s)((?:[^$\\]|\\.)+)(?<!\s)\$(?!\d)/;
const SETTINGS = { strict: false, maxSize: 3, maxExpand: 100 };
const MAX_REMEMBERED = 200;
const SCRIPT = 0.72;

let katex: typeof Katex | undefined;
const remembered = new Map<string, string>();

/** Returns the plain parts of a text at the even indices, and its formulas at the odd ones. */
export function parts(text: string): string[] {
  return text.split(FORMULA).map((part, index) => (index % 2 ? part : part.replaceAll('\\$', '$')));
}

export function needsKatex(texts: string[]): boolean {
  return !katex && texts.some((text) => FORMULA.test(text));
}

export async function loadKatex(): Promise<void> {
  katex = (await import('katex')).default;
}

/** Returns an empty text for a formula that KaTeX refuses, which is then shown as it was written. */
function markup(formula: string, output: 'htmlAndMathml' | 'mathml'): string {
  if (!katex) return '';
  if (remembered.size > MAX_REMEMBERED) remembered.clear();
  let known = remembered.get(output + formula);
  try {
    known ??= katex.renderToString(formula, { ...SETTINGS, output });
  } catch {
    known = '';
  }
  remembered.set(output + formula, known);
  return known;
}

/** An exported notebook has none of KaTeX's fonts, and so it gets MathML. */
export function typeset(text: string): unknown {
  return parts(text).map((part, index) => {
    if (index % 2 === 0) return part;
    const fonts = [...document.fonts].some(({ family }) => family.includes('KaTeX'));
    const set = markup(part, fonts ? 'htmlAndMathml' : 'mathml');
    return set ? html`${unsafeHTML(set)}` : `$${part}$`;
  });
}

/** A run is a piece of text in one style. Its size, and its height above the baseline, are shares of the font's size. */
export interface Run {
  text: string;
  size: number;
  rise: number;
  italic: boolean;
}

function flatten(node: Element, size: number, rise: number): Run[] {
  const run = (text: string, italic = false): Run => ({ text, size, rise, italic });
  const child = (index: number, scale = 1, lift = 0): Run[] => {
    const element = node.children[index];
    return element ? flatten(element, size * scale, rise + size * lift) : [];
  };
  const grouped = (runs: Run[]): Run[] => (runs.length > 1 ? [run('('), ...runs, run(')')] : runs);
  const text = node.textContent.replace(/[\u2061-\u2064]/g, '');
  switch (node.localName) {
    case 'annotation':
      return [];
    case 'mi':
      return [run(text, [...text].length === 1 && node.getAttribute('mathvariant') !== 'normal')];
    case 'mo':
      return [run(size === 1 && /^[=<>≤≥≈+×→]$/.test(text) ? `\u2009${text}\u2009` : text)];
    case 'mspace':
      return [run('\u2009')];
    case 'msub':
    case 'munder':
      return [...child(0), ...child(1, SCRIPT, -0.25)];
    case 'msup':
      return [...child(0), ...child(1, SCRIPT, 0.4)];
    case 'msubsup':
    case 'munderover':
      return [...child(0), ...child(1, SCRIPT, -0.25), ...child(2, SCRIPT, 0.4)];
    case 'mover': {
      const accent = { '^': '\u0302', '~': '\u0303', ˉ: '\u0304', '‾': '\u0305', '˙': '\u0307' }[
        node.children[1]?.textContent ?? ''
      ];
      if (!accent) return [...child(0), ...child(1, SCRIPT, 0.4)];
      return child(0).map((base) => ({ ...base, text: base.text + accent }));
    }
    case 'mfrac':
      // A binomial coefficient is a fraction without a line, and a slash would make it a quotient.
      if (node.getAttribute('linethickness') === '0px') return [...child(0, SCRIPT, 0.4), ...child(1, SCRIPT, -0.25)];
      return [run('('), ...grouped(child(0)), run('/'), ...grouped(child(1)), run(')')];
    case 'mroot':
      return [...child(1, SCRIPT, 0.4), run('√'), ...grouped(child(0))];
    default: {
      const inner = node.children.length ? [...node.children].flatMap((_, index) => child(index)) : [run(text)];
      return node.localName === 'msqrt' ? [run('√'), ...grouped(inner)] : inner;
    }
  }
}

/** Sets a text on one line of plain characters, which every program that reads SVG can show. */
export function runs(text: string): Run[] {
  return parts(text).flatMap((part, index) => {
    const set = index % 2 ? markup(part, 'mathml') : '';
    const math = set ? new DOMParser().parseFromString(set, 'text/html').querySelector('math') : null;
    return math ? flatten(math, 1, 0) : [{ text: index % 2 ? `$${part}$` : part, size: 1, rise: 0, italic: false }];
  });
}

export function svgText(text: string, font: number): unknown {
  return runs(text)
    .filter((run) => run.text)
    .map(
      ({ text: piece, size, rise, italic }, index, all) =>
        svg`<tspan font-size=${size * font} dy=${((all[index - 1]?.rise ?? 0) - rise) * font} font-style=${italic ? 'italic' : 'normal'}>${piece}</tspan>`,
    );
}
