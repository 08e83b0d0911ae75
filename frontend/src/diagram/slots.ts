/** This module draws a row of numbered slots, with those that are taken in the colour of their group. */
import { html, type TemplateResult } from 'lit';
import type { DiagramSlots } from '../messages/generated';
import { colour } from '../chart/palette';

const MAX_SLOTS = 400;

/** A label may break after its arrow, and nowhere else while there is room. */
const halves = (label: string): string[] => label.split(/(?<=→)/);

export function drawSlots({ length, taken }: DiagramSlots): TemplateResult {
  const byNumber = new Map(taken.map((slot) => [slot.number, slot]));
  const slots = Array.from({ length: Math.min(length, MAX_SLOTS) }, (_, index) => {
    const slot = byNumber.get(index + 1);
    return slot
      ? html`<li style="--tint: ${colour(slot.group)}" title="Slot ${slot.number}: ${slot.label}, ${slot.detail}">
          <small>${slot.number}</small>${halves(slot.label).map((half) => html`<span>${half}</span>`)}
        </li>`
      : html`<li class="free" title="Slot ${index + 1} is free"><small>${index + 1}</small>–</li>`;
  });
  const longest = taken.flatMap(({ label }) => halves(label)).reduce((most, half) => Math.max(most, half.length), 0);
  return html`<ol class="slots" tabindex="0" style="--letters: ${longest}">
      ${slots}
    </ol>
    ${length > MAX_SLOTS ? html`<p class="note">The first ${MAX_SLOTS} of ${length.toLocaleString('en')} slots.</p>` : ''}`;
}
