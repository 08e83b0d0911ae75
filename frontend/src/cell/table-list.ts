import { html, nothing } from 'lit';
import type { TableListData, TableListItem } from '../messages/generated';
import { widget, Widget } from '../messages/widget';

/** This element lists a result's tables, each with a button that folds or unfolds it. */
@widget('rb-tables')
export class TableList extends Widget<'rb-tables'> {
  private button({ name, title, help, rows, open }: TableListItem): unknown {
    return html`<button
      class="quiet"
      data-icon="right"
      aria-expanded=${open}
      title=${help}
      @click=${() => this.emit('fold', name)}
    >
      ${title} <small>${rows}</small>
    </button>`;
  }

  protected draw({ tables, chartable }: TableListData): unknown {
    if (!tables.length) return nothing;
    const chart = html`<button class="quiet adds-cell" data-icon="chart" @click=${() => this.emit('chart')}>
      Chart this
    </button>`;
    return html`<div role="group" aria-label="Tables">
      ${tables.map((table) => this.button(table))}${chartable ? chart : nothing}
    </div>`;
  }
}
