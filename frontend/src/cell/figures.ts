// This module draws the parts of a figure that sentences, headlines and tables share.
import { html, nothing } from 'lit';
import type { FigureMenuPlace, TargetMark } from '../messages/generated';
import { askAbout } from './figure-menu';

/** Draws a figure that opens its menu, or only its text if it has no place. */
export function askable(text: string, place: FigureMenuPlace | null | undefined, tabStop = true): unknown {
  if (!place) return text;
  const ask = (event: Event): void => askAbout(event, place);
  return html`<span
    class="askable"
    role="button"
    aria-haspopup="menu"
    tabindex=${tabStop ? 0 : -1}
    @click=${ask}
    @keydown=${ask}
    >${text}</span
  >`;
}

export function targetMark(mark: TargetMark | null | undefined): unknown {
  if (!mark) return nothing;
  const { missed, sign, words } = mark;
  return html`<span class="target-mark ${missed ? 'missed' : 'doubted'}" role="img" aria-label=${words} title=${words}
    >${sign}</span
  >`;
}
