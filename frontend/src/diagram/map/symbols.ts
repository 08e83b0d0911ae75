/** This module draws a map's symbols about the origin, for the map itself, its legend and its buttons. */
import { html, svg, type TemplateResult } from 'lit';
import type { DiagramSymbol } from '../../messages/generated';

const SHAPES: Record<DiagramSymbol, TemplateResult> = {
  SQUARE: svg`<rect class="shape" x="-6" y="-6" width="12" height="12" rx="1.5" />`,
  CIRCLE: svg`<circle class="shape" r="4.5" />`,
  DIAMOND: svg`<path class="shape" d="M0 -6.5 6.5 0 0 6.5 -6.5 0z" />`,
  LINE: svg`<path class="line" d="M-8 4 8 -4" />`,
  AREA: svg`<rect class="area" x="-8" y="-5.5" width="16" height="11" />`,
  FIRST_LINK: svg`<path class="first" d="M-10 0H10" />`,
  OTHER_LINK: svg`<path class="other" d="M-10 0H10" />`,
  CROSS: svg`<g class="cross"><circle r="6.5" /><path d="M-2.5 -2.5l5 5m0 -5l-5 5" /></g>`,
  RING: svg`<circle class="ring-mark" r="8.5" />`,
  LOST: svg`<g class="lost"><circle r="6" /><path d="M-3 0h6" /></g>`,
  WEAKENED: svg`<g class="weakened"><path class="sign" d="M0 -6.5 7 5.5H-7z" /><path d="M0 -2v3m0 2.4v0.01" /></g>`,
};

export function drawSymbol(symbol: DiagramSymbol): TemplateResult {
  return svg`<g data-symbol=${symbol}>${SHAPES[symbol]}</g>`;
}

/** Draws a symbol as a small picture of its own, to stand before words. */
export function drawSample(symbol: DiagramSymbol): TemplateResult {
  return html`<svg class="sample" viewBox="-10 -10 20 20" aria-hidden="true">${drawSymbol(symbol)}</svg>`;
}

export function isOutline(symbol: DiagramSymbol): boolean {
  return symbol === 'LINE' || symbol === 'AREA';
}

/** Tells whether a symbol stands for a part that an editor can add. */
export function isPart(symbol: DiagramSymbol): boolean {
  return symbol === 'SQUARE' || symbol === 'CIRCLE' || symbol === 'DIAMOND' || isOutline(symbol);
}
