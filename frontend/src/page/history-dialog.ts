import { html } from 'lit';
import type { HistoryDialogData } from '../messages/generated';
import { widget, Widget } from '../messages/widget';

const WHEN = new Intl.DateTimeFormat('en-GB', { dateStyle: 'medium', timeStyle: 'short' });

function line(text: string): unknown {
  if (text.startsWith('+')) return html`<ins>${text}</ins>`;
  return text.startsWith('-') ? html`<del>${text}</del>` : html`<span>${text}</span>`;
}

/** This dialog lists a notebook's revisions, and shows what has changed since the selected one. */
@widget('rb-history')
export class HistoryDialog extends Widget<'rb-history'> {
  private open(): void {
    this.emit('choose', 0);
    this.querySelector('dialog')?.showModal();
  }

  private nameVersion(event: SubmitEvent): void {
    event.preventDefault();
    const form = event.target as HTMLFormElement;
    this.emit('name', form.querySelector('input')?.value ?? '');
    form.reset();
  }

  private restore(revision: number): void {
    this.emit('restore', revision);
    this.querySelector('dialog')?.close();
  }

  private since({ selected, changes }: HistoryDialogData): unknown {
    if (!changes.length) return html`<p>Nothing has changed since.</p>`;
    return html`<div class="actions">
        <h3 class="spacer">Changes since</h3>
        <button class="primary" @click=${() => this.restore(selected)}>Restore this version</button>
      </div>
      ${changes.map(
        ({ cell, kind, lines }) =>
          html`<h4>${cell} <small>${kind}</small></h4>
            <div class="diff">${lines.map(line)}</div>`,
      )}`;
  }

  protected draw(data: HistoryDialogData): unknown {
    const rows = data.revisions.map(
      ({ id, name, millis, editors }) =>
        html`<button aria-pressed=${id === data.selected} @click=${() => this.emit('choose', id)}>
          ${name ? html`<strong>${name}</strong>` : ''}${WHEN.format(millis)}
          ${editors.length ? html`<small>${editors.join(', ')}</small>` : ''}
        </button>`,
    );
    return html`<button
        class="tool"
        data-icon="history"
        aria-label="History"
        title="History"
        @click=${() => this.open()}
      ></button>
      <dialog aria-label="History" closedby="any">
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
        ${
          rows.length
            ? html`<div class="history">
                <div class="revisions">${rows}</div>
                <div class="changes">${this.since(data)}</div>
              </div>`
            : html`<p>Revisions appear here as you edit.</p>`
        }
      </dialog>`;
  }
}
