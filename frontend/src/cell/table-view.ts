import { html, nothing } from 'lit';
import type { TableViewData, TableViewHeading, TableViewValueText, TableViewView } from '../messages/generated';
import { widget, Widget } from '../messages/widget';
import { askAbout } from './figure-menu';

const STEPS: Record<string, [rows: number, columns: number]> = {
  ArrowUp: [-1, 0],
  ArrowDown: [1, 0],
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
};

/** A table is one stop of the Tab key, and the arrow keys move among its figures. */
function moveFocus(event: KeyboardEvent): void {
  const [rows, columns] = STEPS[event.key] ?? [0, 0];
  const from = (event.target as Element).closest('td');
  const body = event.currentTarget as HTMLTableSectionElement;
  if (!from || (!rows && !columns)) return;
  event.preventDefault();
  const row = (from.parentElement as HTMLTableRowElement).sectionRowIndex;
  for (let steps = 1; ; steps++) {
    const cell = body.rows[row + steps * rows]?.cells[from.cellIndex + steps * columns];
    const figure = cell?.querySelector<HTMLElement>('.askable');
    if (!cell || figure) return figure?.focus();
  }
}

/** This element shows one page of a table. The server does the sorting and the paging. */
@widget('rb-table')
export class TableView extends Widget<'rb-table'> {
  /** Each click steps from ascending to descending, and back to the table's own order. */
  private sort(view: TableViewView, column: number): void {
    const again = view.sort === column;
    this.emit('view', {
      ...view,
      sort: again && view.descending ? -1 : column,
      descending: again && !view.descending,
      page: 0,
    });
  }

  private pager({ view, total, pageSize }: TableViewData): unknown {
    const last = Math.ceil(total / pageSize) - 1;
    const count = (number: number): string => number.toLocaleString('en');
    if (last < 1) return html`<span>${total} ${total === 1 ? 'row' : 'rows'}</span>`;
    const turn = (icon: string, label: string, page: number): unknown =>
      html`<button
        class="tool"
        data-icon=${icon}
        aria-label=${label}
        title=${label}
        ?disabled=${page < 0 || page > last || page === view.page}
        @click=${() => this.emit('view', { ...view, page })}
      ></button>`;
    return html`${turn('first', 'First page', 0)} ${turn('left', 'Previous page', view.page - 1)}
      <span
        >${count(view.page * pageSize + 1)}–${count(Math.min(total, (view.page + 1) * pageSize))} of
        ${count(total)}</span
      >
      ${turn('right', 'Next page', view.page + 1)} ${turn('last', 'Last page', last)}`;
  }

  protected draw(data: TableViewData): unknown {
    const { view, columns } = data;
    if (!this.seen) return html`<div style="height: ${110 + 28 * data.rows.length}px"></div>`;
    const tab = (table: string): unknown =>
      html`<button
        aria-pressed=${table === view.table}
        @click=${() => this.emit('view', { table, sort: -1, descending: false, page: 0 })}
      >
        ${table}
      </button>`;
    const heading = (column: TableViewHeading, index: number): unknown =>
      html`<th
        scope="col"
        class=${column.numeric ? 'number' : ''}
        aria-sort=${index !== view.sort ? nothing : view.descending ? 'descending' : 'ascending'}
      >
        <button title=${column.help} @click=${() => this.sort(view, index)}>
          ${column.name}${column.note && html`<small>${column.note}</small>`}
        </button>
      </th>`;
    const askable = ([, full]: TableViewValueText, column: number): boolean =>
      (columns[column]?.askable ?? false) && full !== '' && Number.isFinite(Number(full));
    const firstFigure = data.rows.flatMap((row) => row.filter(askable))[0];
    const value = (text: TableViewValueText, row: number, column: number): unknown => {
      const [brief, full] = text;
      const ask = (event: Event): void => askAbout(event, { table: view.table, row: data.places[row] ?? row, column });
      const figure = askable(text, column)
        ? html`<span
            class="askable"
            role="button"
            aria-haspopup="menu"
            tabindex=${text === firstFigure ? 0 : -1}
            @click=${ask}
            @keydown=${ask}
            >${brief}</span
          >`
        : brief;
      return html`<td class=${columns[column]?.numeric ? 'number' : ''} title=${full}>${figure}</td>`;
    };
    return html` ${data.tables.length > 1 ? html`<div class="tabs" role="group" aria-label="Tables">${data.tables.map(tab)}</div>` : ''}
      <div class="scroll">
        <table aria-label=${view.table}>
          <thead>
            <tr>
              ${columns.map(heading)}
            </tr>
          </thead>
          <tbody @keydown=${moveFocus}>
            ${data.rows.map(
              (row, index) =>
                html`<tr>
                  ${row.map((text, column) => value(text, index, column))}
                </tr>`,
            )}
          </tbody>
        </table>
      </div>
      <div class="foot">
        <div class="pager">${this.pager(data)}</div>
        <span class="spacer" title=${data.help}>${data.help}</span>
        <a class="button quiet" data-icon="download" href=${this.getAttribute('csv') ?? ''} download router-ignore
          >CSV</a
        >
        <button class="quiet" data-icon="chart" @click=${() => this.emit('chart')}>Chart this</button>
      </div>`;
  }
}
