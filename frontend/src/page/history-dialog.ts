import { html } from 'lit';
import { state } from 'lit/decorators.js';
import { live } from 'lit/directives/live.js';
import type { HistoryDialogData } from '../messages/generated';
import { widget, Widget } from '../messages/widget';
import { timeOf } from './revision-times';

type Row = HistoryDialogData['revisions'][number];

function line(text: string): unknown {
  if (text.startsWith('+')) return html`<ins>${text}</ins>`;
  return text.startsWith('-') ? html`<del>${text}</del>` : html`<span>${text}</span>`;
}

function submitted(event: SubmitEvent): string {
  event.preventDefault();
  return (event.target as HTMLFormElement).querySelector('input')?.value ?? '';
}

/** This dialog lists a notebook's revisions, and compares the selected one with the notebook or with another. */
@widget('rb-history')
export class HistoryDialog extends Widget<'rb-history'> {
  /** This is the question that is being asked about the selected revision. */
  @state() private asking?: 'rename' | 'delete';

  private timeOf(row: Row): string {
    return timeOf(row, this.data?.revisions ?? []);
  }

  private nameOf(row: Row): string {
    return row.name || this.timeOf(row);
  }

  private open(): void {
    this.choose(0);
    this.querySelector('dialog')?.showModal();
  }

  private choose(revision: number): void {
    this.asking = undefined;
    this.emit('choose', revision);
  }

  private nameVersion(event: SubmitEvent): void {
    this.asking = undefined;
    const name = submitted(event);
    this.emit('name', name);
    // A name that is taken will be refused, and stays to be mended.
    if (!this.data?.revisions.some((row) => row.name === name.trim())) (event.target as HTMLFormElement).reset();
  }

  private restore(revision: number): void {
    this.emit('restore', revision);
    this.querySelector('dialog')?.close();
  }

  /** The control that has the focus is about to go, so the focus moves to what takes its place. */
  private ask(question?: 'rename' | 'delete'): void {
    this.asking = question;
    void this.updateComplete.then(() => {
      const next = this.querySelector<HTMLElement>(question ? '.version [data-first]' : '[aria-pressed=true]');
      next?.focus();
      if (next instanceof HTMLInputElement) next.select();
    });
  }

  /** Esc drops an open question, and closes the dialog only when there is none. */
  private press(event: KeyboardEvent): void {
    if (event.key === 'Escape' && this.asking) {
      event.preventDefault();
      this.ask();
    }
  }

  private renaming(row: Row): unknown {
    const save = (event: SubmitEvent): void => {
      this.emit('rename', { revision: row.id, name: submitted(event) });
      this.ask();
    };
    return html`<form class="version" @submit=${save}>
      <input data-first aria-label="New name" required maxlength="200" .value=${row.name} />
      <button class="primary">Save</button>
      <button type="button" @click=${() => this.ask()}>Cancel</button>
    </form>`;
  }

  private deleting(row: Row): unknown {
    const confirm = (): void => {
      this.emit('delete', row.id);
      this.ask();
    };
    return html`<div class="version">
      <h3 role="alert">Delete “${this.nameOf(row)}” for good?</h3>
      <button data-icon="trash" @click=${confirm}>Delete it</button>
      <button data-first @click=${() => this.ask()}>Cancel</button>
    </div>`;
  }

  private heading(row: Row, { other, changes, mayDelete }: HistoryDialogData): unknown {
    if (this.asking) return this.asking === 'rename' ? this.renaming(row) : this.deleting(row);
    const rename = html`<button data-icon="pencil" @click=${() => this.ask('rename')}>
      ${row.name ? 'Rename' : 'Name it'}
    </button>`;
    const remove = html`<button data-icon="trash" @click=${() => this.ask('delete')}>Delete</button>`;
    const restore = html`<button class="primary" @click=${() => this.restore(row.id)}>Restore this version</button>`;
    return html`<div class="version">
        <h3>${this.nameOf(row)}</h3>
        ${row.fixed ? '' : rename} ${row.name && mayDelete && !row.fixed ? remove : ''}
        ${other || changes.length ? restore : ''}
      </div>
      ${row.fixed ? html`<p class="note">${row.fixed}</p>` : ''}`;
  }

  private comparison(row: Row, { revisions, other, changes }: HistoryDialogData): unknown {
    const second = revisions.find(({ id }) => id === other);
    const [older, newer] = second && second.id < row.id ? [second, row] : [row, second];
    const span = `from “${this.nameOf(older)}” to ${newer ? `“${this.nameOf(newer)}”` : 'now'}`;
    const option = (id: number, label: string): unknown =>
      html`<option value=${id} .selected=${live(id === other)}>${label}</option>`;
    return html`<label class="compare"
        >Compare with
        <select
          aria-label="Compare with"
          @change=${(event: Event) => this.emit('compare', Number((event.target as HTMLSelectElement).value))}
        >
          ${option(0, 'The notebook as it is now')}
          ${revisions.filter(({ id }) => id !== row.id).map((each) => option(each.id, (each.name && `${each.name}, `) + this.timeOf(each)))}
        </select></label
      >
      <p role="status">${changes.length ? `Changes ${span}:` : `Nothing has changed ${span}.`}</p>
      ${changes.map(
        ({ cell, kind, lines }) =>
          html`<h4>${cell} <small>${kind}</small></h4>
            <div class="diff">${lines.map(line)}</div>`,
      )}`;
  }

  protected draw(data: HistoryDialogData): unknown {
    const selected = data.revisions.find(({ id }) => id === data.selected);
    const rows = data.revisions.map(
      (row) =>
        html`<button aria-pressed=${row.id === data.selected} @click=${() => this.choose(row.id)}>
          ${row.name ? html`<strong>${row.name}</strong>` : ''}${this.timeOf(row)}
          ${row.editors.length ? html`<small>${row.editors.join(', ')}</small>` : ''}
        </button>`,
    );
    return html`<button
        class="tool"
        data-icon="history"
        aria-label="History"
        title="History"
        @click=${() => this.open()}
      ></button>
      <dialog aria-label="History" closedby="any" @keydown=${(event: KeyboardEvent) => this.press(event)}>
        <form method="dialog">
          <h2>History</h2>
          <button class="tool" data-icon="x" aria-label="Close"></button>
        </form>
        <form class="naming" @submit=${(event: SubmitEvent) => this.nameVersion(event)}>
          <input
            aria-label="Version name"
            placeholder="A name for the notebook as it is now"
            required
            maxlength="200"
          />
          <button>Keep this version</button>
        </form>
        ${data.problem ? html`<p class="refused" role="alert">${data.problem}</p>` : ''}
        ${
          selected
            ? html`<div class="history">
                <div class="revisions">${rows}</div>
                <div class="changes">${this.heading(selected, data)} ${this.comparison(selected, data)}</div>
              </div>`
            : html`<p>Revisions appear here as you edit.</p>`
        }
      </dialog>`;
  }
}
