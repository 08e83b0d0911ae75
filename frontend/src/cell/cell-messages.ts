import { html } from 'lit';
import { openFields } from '../form/open-fields';
import type { Path } from '../form/paths';
import type { CellMessagesData, CellMessagesLine } from '../messages/generated';
import { reveal } from './navigation';
import { messageText } from '../messages/message-text';
import { widget, Widget } from '../messages/widget';

/** Goes to a message's field if its cell shows a form, and else to its place in the text. */
function follow({ cell: id, line, column, path }: CellMessagesLine): void {
  const cell = document.getElementById(`cell-${id}`);
  if (path && cell?.matches(':not([data-source], [data-collapsed])')) openFields(cell, JSON.parse(path) as Path);
  else void reveal(id, line, column);
}

/** This element lists a cell's problems and warnings, each with a link to its place in a text or in a form. */
@widget('rb-messages')
export class CellMessages extends Widget<'rb-messages'> {
  protected draw({ lines, more }: CellMessagesData): unknown {
    const rows = lines.map((line) => {
      const { severity, place, text } = line;
      const link = place ? html`<button class="place" @click=${() => follow(line)}>${place}</button>` : '';
      return html`<div class=${severity}><div class="words">${link}${messageText(text)}</div></div>`;
    });
    return html`<div class="messages" aria-live="polite">${rows}${more ? html`<div>and ${more} more</div>` : ''}</div>`;
  }
}
