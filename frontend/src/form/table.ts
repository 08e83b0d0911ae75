/** This module draws a list in a scenario as an editable table. The server sends one page of its rows at a time. */
import { html, nothing } from 'lit';
import { repeat } from 'lit/directives/repeat.js';
import type { FormField, FormFieldRows } from '../messages/generated';
import {
  control,
  drawMessages,
  entryBox,
  messagesOf,
  offerButton,
  offerList,
  plainText,
  select,
  tool,
  type Form,
} from './controls';
import { pathOf } from './paths';
import { isSeveralCells, stepOf } from './table-keys';

const MAX_FAULTY_LINKS = 8;

function paste(form: Form, target: FormField, event: ClipboardEvent): void {
  const text = event.clipboardData?.getData('text/plain') ?? '';
  if (!isSeveralCells(text)) return;
  event.preventDefault();
  void form.act(target, 'PASTE', text);
}

function press(form: Form, table: FormField, row: FormField, column: number, event: KeyboardEvent): void {
  const target = event.target as HTMLElement;
  const input = target instanceof HTMLInputElement ? target : undefined;
  if (!table.rows || !target.matches('input, select') || event.shiftKey || event.ctrlKey || event.metaKey) return;
  const [down, right] = stepOf(event.key, input) ?? [0, 0];
  if (event.altKey) {
    if (!down || !input) return;
    event.preventDefault();
    void form.act(row, down < 0 ? 'UP' : 'DOWN');
  } else if (down || right) {
    event.preventDefault();
    const index = table.rows.first + table.children.indexOf(row) + down;
    const cell = row.children[column + right];
    if (!cell || index < 0 || index >= table.rows.count) return;
    const list = pathOf(table);
    void form.open([...list, index, ...pathOf(cell).slice(list.length + 1)], false);
  }
}

function heading(form: Form, column: FormField, name: string): unknown {
  const { label, unit, help, options } = column;
  const useAs = (field: string): void => void form.act(column, 'RENAME', field);
  return html`<th scope="col" title=${plainText(help)}>
    <div>
      <span>${label}${unit ? html` <span class="unit">(${unit})</span>` : nothing}</span>
      ${options.length ? select(`Use ${label} as`, [{ value: '', label: 'use as…' }, ...options], '', useAs) : nothing}
      ${column.removable ? tool('x', `Remove the column ${label} from ${name}`, () => form.act(column, 'REMOVE')) : nothing}
    </div>
  </th>`;
}

function drawRow(
  form: Form,
  table: FormField,
  rows: FormFieldRows,
  row: FormField,
  index: number,
  name: string,
): unknown {
  const place = `row ${index + 1} of ${name}`;
  const messages = [...row.children.flatMap((cell) => messagesOf(form, cell)), ...row.messages];
  const cell = (field: FormField, column: number): unknown =>
    html`<td
      colspan=${rows.columns.length / row.children.length}
      @keydown=${(event: KeyboardEvent) => press(form, table, row, column, event)}
      @paste=${(event: ClipboardEvent) => paste(form, field, event)}
    >
      ${control(form, field, `${field.label} in ${place}`)}
    </td>`;
  return html`<tbody data-id=${row.id}>
    <tr>
      <th scope="row">${index + 1}</th>
      ${repeat(row.children, ({ id }) => id, cell)}
      <td class="row-tools">
        ${tool('up', `Move ${place} up`, () => form.act(row, 'UP'), index === 0)}${tool(
          'down',
          `Move ${place} down`,
          () => form.act(row, 'DOWN'),
          index === rows.count - 1,
        )}${tool('trash', `Delete ${place}`, () => form.act(row, 'REMOVE'))}
      </td>
    </tr>
    ${
      messages.length
        ? html`<tr>
            <td class="row-messages" colspan=${rows.columns.length + 2}>${drawMessages(messages)}</td>
          </tr>`
        : nothing
    }
  </tbody>`;
}

function pager(form: Form, table: FormField, { first, pageSize, count }: FormFieldRows, name: string): unknown {
  if (count <= pageSize) return nothing;
  const turn = (icon: string, which: string, row: number, disabled: boolean): unknown =>
    tool(icon, `${which} rows of ${name}`, () => form.act(table, 'TURN', String(row)), disabled);
  const end = Math.min(count, first + pageSize);
  return html`<span class="pages">
    ${turn('first', 'First', 0, first === 0)} ${turn('left', 'Previous', first - 1, first === 0)}
    <span>${first + 1}–${end} of ${count}</span>
    ${turn('right', 'Next', end, end === count)} ${turn('last', 'Last', count - 1, end === count)}
  </span>`;
}

function faultyRows(form: Form, table: FormField, { faulty }: FormFieldRows): unknown {
  if (!faulty.length) return nothing;
  const link = (row: number): unknown =>
    html`<button class="place" @click=${() => form.open([...pathOf(table), row])}>row ${row + 1}</button>`;
  const more = faulty.length - MAX_FAULTY_LINKS;
  return html`<div class="messages">
    <div class="problem">
      <div class="words">
        On other pages, look at ${faulty.slice(0, MAX_FAULTY_LINKS).map(link)}${more > 0 ? `and ${more} more` : ''}
      </div>
    </div>
  </div>`;
}

export function drawTable(form: Form, table: FormField, name: string): unknown {
  const { rows } = table;
  if (!rows) return nothing;
  return html`<div class="rows">
      <table aria-label=${name}>
        <thead>
          <tr>
            <td></td>
            ${repeat(
              rows.columns,
              ({ id }) => id,
              (column) => heading(form, column, name),
            )}
            <td></td>
          </tr>
        </thead>
        ${repeat(
          table.children,
          ({ id }) => id,
          (row, index) => drawRow(form, table, rows, row, rows.first + index, name),
        )}
      </table>
    </div>
    ${faultyRows(form, table, rows)}
    <div class="adding" @paste=${(event: ClipboardEvent) => paste(form, table, event)}>
      <button
        class="quiet add"
        data-icon="plus"
        aria-label="Add a row to ${name}"
        @click=${() => form.act(table, 'ADD')}
      >
        Add a row
      </button>
      ${offerButton(form, table, 'Add a column', name)}
      ${entryBox(`Paste rows into ${name}`, 'Paste rows from a spreadsheet', (text) => form.act(table, 'PASTE', text))}
      ${pager(form, table, rows, name)}
    </div>
    ${offerList(form, table)}`;
}
