import { html } from 'lit';
import type { CellMessagesData } from '../messages/generated';
import { reveal } from './navigation';
import { messageText } from '../messages/message-text';
import { widget, Widget } from '../messages/widget';

/** This element lists a cell's problems and warnings, each with a link to its place in the text. */
@widget('rb-messages')
export class CellMessages extends Widget<'rb-messages'> {
  protected draw({ lines, more }: CellMessagesData): unknown {
    const rows = lines.map(({ severity, place, cell, line, column, text }) => {
      const link = place
        ? html`<button class="place" @click=${() => reveal(cell, line, column)}>${place}</button>`
        : '';
      return html`<div class=${severity}><div class="words">${link}${messageText(text)}</div></div>`;
    });
    return html`<div class="messages" aria-live="polite">${rows}${more ? html`<div>and ${more} more</div>` : ''}</div>`;
  }
}
