import { html, nothing } from 'lit';
import { state } from 'lit/decorators.js';
import type { TableEntry, TableViewData, TableViewHeading, TableViewView } from '../messages/generated';
import { fromJson } from '../messages/json';
import { widget, Widget } from '../messages/widget';
import { copyText } from './clipboard';
import { askable, targetMark } from './figures';

const TYPING_PAUSE_MS = 150;
const NOTICE_MS = 4000;

/** A table with no more rows than this is taken in at a glance, and has no filter. */
const FEW_ROWS = 8;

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

/** Text of up to this length stays on one line. Longer text is wrapped, as it is in an export. */
const SHORT_TEXT = 18;
const MAX_WORD = 30;

/** Lets lines break between words but not within a tag such as 20-FT-102, unless a word is too long for a column. */
function wrapped(text: string): unknown[] {
  return text.split(/(\s+)/).map((word) => {
    if (word.length > MAX_WORD) return html`<span class="breakable">${word}</span>`;
    return word.includes('-') ? html`<span class="unbroken">${word}</span>` : word;
  });
}

const count = (number: number): string => number.toLocaleString('en');

/** This element shows one page of a table. The server does the sorting, the filtering and the paging. */
@widget('rb-table')
export class TableView extends Widget<'rb-table'> {
  @state() private notice = '';
  private typing?: number;
  private noticeEnd?: number;

  /** The filter is read from its box, which may be ahead of the server. */
  private change(changes: Partial<TableViewView>): void {
    const filter = this.querySelector('input')?.value ?? '';
    if (this.data) this.emit('view', { ...this.data.view, filter, page: 0, ...changes });
  }

  /** Each click steps from ascending to descending, and back to the table's own order. */
  private sort(view: TableViewView, column: number): void {
    const again = view.sort === column;
    this.change({ sort: again && view.descending ? -1 : column, descending: again && !view.descending });
  }

  private filterSoon(): void {
    clearTimeout(this.typing);
    this.typing = window.setTimeout(() => this.change({}), TYPING_PAUSE_MS);
  }

  private async copy(): Promise<void> {
    const copy = this.$server.copy().then((json) => fromJson(json));
    const copied = await copyText(copy.then(({ text }) => text));
    this.notice = copied ? (await copy).words : 'The browser did not allow the copy. The CSV file has the same rows.';
    clearTimeout(this.noticeEnd);
    this.noticeEnd = window.setTimeout(() => (this.notice = ''), NOTICE_MS);
  }

  private pager({ view, matching, total, pageSize }: TableViewData): unknown {
    const last = Math.ceil(matching / pageSize) - 1;
    const filtered = view.filter.trim() !== '';
    if (last < 1) {
      const all = `${count(total)} ${total === 1 ? 'row' : 'rows'}`;
      return html`<span>${filtered ? `${count(matching)} of ${all}` : all}</span>`;
    }
    const turn = (icon: string, label: string, page: number): unknown =>
      html`<button
        class="tool"
        data-icon=${icon}
        aria-label=${label}
        title=${label}
        ?disabled=${page < 0 || page > last || page === view.page}
        @click=${() => this.change({ page })}
      ></button>`;
    const range = `${count(view.page * pageSize + 1)}–${count(Math.min(matching, (view.page + 1) * pageSize))}`;
    return html`${turn('first', 'First page', 0)} ${turn('left', 'Previous page', view.page - 1)}
      <span>${range} of ${count(matching)}${filtered ? ' found' : ''}</span>
      ${turn('right', 'Next page', view.page + 1)} ${turn('last', 'Last page', last)}`;
  }

  private heading({ report, view }: TableViewData, { column, text, hover, note, numeric }: TableViewHeading): unknown {
    const words = html`<span>${text}${note && html`<small>${note}</small>`}</span>`;
    return html`<th
      scope="col"
      class=${numeric ? 'number' : ''}
      title=${hover}
      aria-sort=${column !== view.sort ? nothing : view.descending ? 'descending' : 'ascending'}
    >
      ${report ? words : html`<button @click=${() => this.sort(view, column)}>${words}</button>`}
    </th>`;
  }

  private grid(data: TableViewData): unknown {
    const { name, title, columns, rows, places } = data;
    const canAsk = ([, exact]: TableEntry, index: number): boolean =>
      (columns[index]?.askable ?? false) && exact !== '' && Number.isFinite(Number(exact));
    const firstFigure = rows.flatMap((row) => row.filter(canAsk))[0];
    const value = (entry: TableEntry, row: number, index: number): unknown => {
      const [text, exact, interval, exactInterval, mark] = entry;
      const { column = index, numeric = false } = columns[index] ?? {};
      const place = canAsk(entry, index) ? { table: name, row: places[row] ?? row, column } : null;
      const ends = interval && html`<small title=${exactInterval}>${interval}</small>`;
      const prose = !numeric && !place && text.length > SHORT_TEXT;
      const content = [targetMark(mark), prose ? wrapped(text) : askable(text, place, entry === firstFigure), ends];
      return html`<td class=${numeric ? 'number' : prose ? 'prose' : 'unbroken'} title=${exact}>${content}</td>`;
    };
    // A table with nothing to focus in it must itself take the focus, or the keyboard could not scroll it.
    return html`<div class="result-table" tabindex=${data.report ? 0 : nothing}>
      <table aria-label=${title || name}>
        ${
          data.report && title
            ? html`<caption>
                ${title}
              </caption>`
            : nothing
        }
        <thead>
          <tr>
            ${columns.map((column) => this.heading(data, column))}
          </tr>
        </thead>
        <tbody @keydown=${moveFocus}>
          ${rows.map(
            (row, place) =>
              html`<tr>
                ${row.map((entry, index) => value(entry, place, index))}
              </tr>`,
          )}
        </tbody>
      </table>
    </div>`;
  }

  private top({ title, note, total, view }: TableViewData): unknown {
    const filter = html`<input
      type="search"
      placeholder="Filter rows"
      aria-label="Filter the rows of ${title}"
      value=${view.filter}
      @input=${this.filterSoon}
    />`;
    return html`<div class="table-top">
      <span><b>${title}</b> ${note}</span>${total > FEW_ROWS || view.filter ? filter : nothing}
    </div>`;
  }

  protected draw(data: TableViewData): unknown {
    if (!this.seen) return html`<div style="height: ${110 + 28 * data.rows.length}px"></div>`;
    const copies = html`<span class="spacer" role="status">${this.notice}</span>
      <button class="quiet" data-icon="copy" title="Copy the rows with all their digits" @click=${this.copy}>
        Copy
      </button>
      <a class="button quiet" data-icon="download" href=${this.getAttribute('csv') ?? ''} download router-ignore
        >CSV</a
      >`;
    if (data.report) {
      return html`<div class="report-table">${this.grid(data)}</div>
        <div class="foot">${data.note}${copies}</div>`;
    }
    return html`${this.top(data)} ${this.grid(data)}
      <div class="foot">
        <div class="pager">${this.pager(data)}</div>
        ${copies}
        ${data.chartable ? html`<button class="quiet adds-cell" data-icon="chart" @click=${() => this.emit('chart')}>Chart this</button>` : nothing}
        <button class="quiet adds-cell" data-icon="table" @click=${() => this.emit('table')}>
          Make a table of this
        </button>
      </div>`;
  }
}
