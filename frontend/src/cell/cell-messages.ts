import { html } from 'lit';
import { customElement } from 'lit/decorators.js';
import { reveal } from './navigation';
import { messageText } from '../messages/message-text';
import { Widget } from '../messages/widget';

interface Model {
  lines: { severity: string; place: string; cell: string; line: number; column: number; text: string }[];
  more: number;
}

@customElement('rb-messages')
export class CellMessages extends Widget<Model> {
  protected draw({ lines, more }: Model): unknown {
    const rows = lines.map(({ severity, place, cell, line, column, text }) => {
      const link = place
        ? html`<button class="place" @click=${() => reveal(cell, line, column)}>${place}</button>`
        : '';
      return html`<div class=${severity}><div class="words">${link}${messageText(text)}</div></div>`;
    });
    return html`<div class="messages" aria-live="polite">${rows}${more ? html`<div>and ${more} more</div>` : ''}</div>`;
  }
}
