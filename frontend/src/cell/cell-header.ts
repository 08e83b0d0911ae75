import { html, nothing } from 'lit';
import { state } from 'lit/decorators.js';
import type { CellHeaderCommand, CellHeaderData, Show } from '../messages/generated';
import { Outbox } from '../editor/outbox';
import { command } from './navigation';
import { widget, Widget } from '../messages/widget';

const MARKS: Record<Show, { icon: string; label: string; help: string }> = {
  SHOWN: { icon: 'shown', label: 'Shown', help: 'Readers get the result, and can unfold the inputs' },
  RESULT: { icon: 'result-only', label: 'Result only', help: 'Readers get the result and nothing else' },
  HIDDEN: { icon: 'hidden', label: 'Hidden', help: 'It is left out of reports, but still counts' },
};

/** This element is the top row of a cell, with the cell's role, name, status badge and buttons. */
@widget('rb-head')
export class CellHeader extends Widget<'rb-head'> {
  @state() private choosingMark = false;

  private readonly outbox = new Outbox(this, (_, { text }) => this.$server.rename(text));

  private nameField(saved: string): unknown {
    const field = { slot: 'name', label: 'Cell name', className: 'name', placeholder: 'unnamed', reverts: true };
    return this.outbox.field({ ...field, saved });
  }

  private async toggleMarks(open: boolean): Promise<void> {
    this.choosingMark = open;
    await this.updateComplete;
    this.querySelector<HTMLElement>(open ? '.marks [aria-pressed=true]' : '.mark > button')?.focus();
  }

  private pickMark(show: Show): void {
    this.emit('mark', show);
    void this.toggleMarks(false);
  }

  private onMarkKey(event: KeyboardEvent): void {
    if (!this.choosingMark || !['Escape', 'ArrowDown', 'ArrowUp'].includes(event.key)) return;
    event.preventDefault();
    const from = event.target as Element;
    const next = event.key === 'ArrowDown' ? from.nextElementSibling : from.previousElementSibling;
    if (event.key === 'Escape') void this.toggleMarks(false);
    else if (next instanceof HTMLButtonElement) next.focus();
  }

  private markMenu({ role, show }: CellHeaderData): unknown {
    // A text has no inputs to leave out.
    const marks = (Object.keys(MARKS) as Show[]).filter(
      (mark) => role !== 'text' || mark !== 'RESULT' || mark === show,
    );
    const choice = (mark: Show): unknown =>
      html`<button data-icon=${MARKS[mark].icon} aria-pressed=${mark === show} @click=${() => this.pickMark(mark)}>
        <span>${MARKS[mark].label}</span>${role === 'text' ? '' : html`<small>${MARKS[mark].help}</small>`}
      </button>`;
    const leave = ({ currentTarget, relatedTarget }: FocusEvent): void => {
      if (!(currentTarget as Node).contains(relatedTarget as Node | null)) this.choosingMark = false;
    };
    // Safari gives a pressed button no focus, so the menu would close before the click.
    const keepFocus = (event: Event): void => event.preventDefault();
    return html`<div class="mark" @keydown=${this.onMarkKey} @focusout=${leave} @mousedown=${keepFocus}>
      <button
        class="tool"
        data-icon=${MARKS[show].icon}
        aria-label="In reports"
        title="In reports: ${MARKS[show].label.toLowerCase()}"
        aria-expanded=${this.choosingMark}
        @click=${() => this.toggleMarks(!this.choosingMark)}
      ></button>
      ${this.choosingMark ? html`<div class="marks" role="group" aria-label="Marks">${marks.map(choice)}</div>` : ''}
    </div>`;
  }

  private tools(data: CellHeaderData): unknown {
    const { role, source, collapsed, first, last, manual } = data;
    const tool = (name: CellHeaderCommand, icon: string, label: string, disabled = false, pressed?: boolean): unknown =>
      html`<button
        class="tool"
        data-icon=${icon}
        aria-label=${label}
        title=${label}
        aria-pressed=${pressed ?? nothing}
        ?disabled=${disabled}
        @click=${() => command(this.parentElement, name)}
      ></button>`;
    return html`<div class="tools">
      ${role === 'text' || role === 'picture' ? '' : tool('SOURCE', 'code', 'Edit as text', false, source)}
      ${role === 'picture' ? '' : this.markMenu(data)} ${tool('UP', 'up', 'Move up', first)}
      ${tool('DOWN', 'down', 'Move down', last)} ${tool('DUPLICATE', 'copy', 'Duplicate')}
      ${tool('COLLAPSE', 'collapse', 'Collapse', false, collapsed)}
      ${manual ? html`<a class="button tool" data-icon="manual" href=${manual} target="_blank" router-ignore aria-label="Manual" title="This cell's page in the manual"></a>` : ''}
      ${tool('DELETE', 'trash', 'Delete')}
    </div>`;
  }

  protected draw(data: CellHeaderData): unknown {
    const { role, name, badge, show } = data;
    if (role === 'header') return html`<span class="role">front matter</span>`;
    return html`<span class="role">${role}</span>
      ${name === null ? '' : this.nameField(name)} ${badge ? html`<span class="badge">${badge}</span>` : ''}
      ${show === 'SHOWN' ? '' : html`<span class="marked" data-icon=${MARKS[show].icon}>${MARKS[show].label}</span>`}
      <span class="spacer"></span>
      ${this.seen ? this.tools(data) : ''}
      ${data.runnable ? html`<button data-icon="play" @click=${() => command(this.parentElement, 'RUN')}>Run</button>` : ''}`;
  }
}
