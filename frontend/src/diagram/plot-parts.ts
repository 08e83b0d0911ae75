/** This module draws the parts that plots and rows of bars share: the horizontal axis, the legend and the note. */
import { html, svg, type SVGTemplateResult } from 'lit';
import type { DiagramAxis } from '../messages/generated';
import { centred, widthOf, type Tick } from './ruler';

/** The ticks of a horizontal axis take this much room below it. */
export const TICK_HEIGHT = 20;

export interface Key {
  name: string;
  /** It is drawn in a box of 22 by 14. */
  swatch: unknown;
}

/** The title is HTML, so that a long measure wraps on a narrow screen. */
export function axisTitle({ title, scale }: DiagramAxis, side: 'x' | 'y'): unknown {
  const remark = { LINEAR: '', LOG: ', log scale', NINES: ', spaced by nines' }[scale];
  return html`<p class="axis-title ${side}">${side === 'y' ? '↑ ' : ''}${title}<span>${remark}</span></p>`;
}

export function horizontalTicks(ticks: Tick[], top: number, bottom: number, width: number): SVGTemplateResult[] {
  return ticks.map(
    (tick) => svg`<path class="grid" d="M${tick.at} ${top}V${bottom}" />
      <text class="tick" x=${centred(tick, width) + widthOf(tick.label) / 2} y=${bottom + 11}>${tick.label}</text>`,
  );
}

/** A line must not break at the minus of an exponent, as it would at a hyphen. */
function withUnbrokenNumbers(text: string): unknown[] {
  return text
    .split(/(\d[\d.]*e-\d+)/)
    .map((part, index) => (index % 2 ? html`<span class="unbroken">${part}</span>` : part));
}

export function foot(keys: Key[], note: string): unknown {
  const key = ({ name, swatch }: Key): unknown =>
    html`<li><svg viewBox="0 0 22 14" aria-hidden="true">${swatch}</svg>${name}</li>`;
  return html`${
    keys.length
      ? html`<ul class="keys" aria-label="Legend">
          ${keys.map(key)}
        </ul>`
      : ''
  }
  ${note ? html`<p class="note">${withUnbrokenNumbers(note)}</p>` : ''}`;
}
