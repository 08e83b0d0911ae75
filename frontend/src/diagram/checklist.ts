/** This module draws a checklist, in which a sign and a word give each verdict as well as a colour. */
import { html, type TemplateResult } from 'lit';
import type { DiagramCheck, DiagramChecklist } from '../messages/generated';

const SIGNS = {
  SOUND: 'M6 10.5l3 3l5-6',
  WEAK: 'M7.5 8a2.5 2.5 0 1 1 2.5 2.5v1M10 14.5v.01',
  BAD: 'M7 7l6 6m0-6l-6 6',
};

export function drawChecklist({ checks }: DiagramChecklist): TemplateResult {
  const line = ({ name, grade, verdict, rule, detail }: DiagramCheck): unknown =>
    html`<li data-grade=${grade}>
      <svg viewBox="0 0 20 20" aria-hidden="true">
        <circle cx="10" cy="10" r="9" />
        <path d=${SIGNS[grade]} />
      </svg>
      <p><b>${name}</b> <span class="verdict">${verdict}</span> <span class="margin">${detail}</span></p>
      <code>${rule}</code>
    </li>`;
  return html`<ul class="checklist">
    ${checks.map(line)}
  </ul>`;
}
