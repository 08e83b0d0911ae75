import { html, nothing } from 'lit';
import type { CellHeaderCommand, CellHeaderData } from '../messages/generated';
import { Outbox } from '../editor/outbox';
import { command } from './navigation';
import { widget, Widget } from '../messages/widget';

/** This element is the top row of a cell, with the cell's role, name, status badge and buttons. */
@widget('rb-head')
export class CellHeader extends Widget<'rb-head'> {
  private readonly outbox = new Outbox(this, (_, { text }) => this.$server.rename(text));

  private nameField(saved: string): unknown {
    const field = { slot: 'name', label: 'Cell name', className: 'name', placeholder: 'unnamed', reverts: true };
    return this.outbox.field({ ...field, saved });
  }

  private tools({ role, source, collapsed, first, last }: CellHeaderData): unknown {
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
      ${role === 'text' ? '' : tool('SOURCE', 'code', 'Edit as text', false, source)}
      ${tool('UP', 'up', 'Move up', first)} ${tool('DOWN', 'down', 'Move down', last)}
      ${tool('DUPLICATE', 'copy', 'Duplicate')} ${tool('COLLAPSE', 'collapse', 'Collapse', false, collapsed)}
      ${tool('DELETE', 'trash', 'Delete')}
    </div>`;
  }

  protected draw(data: CellHeaderData): unknown {
    const { role, name, badge } = data;
    if (role === 'header') return html`<span class="role">front matter</span>`;
    return html`<span class="role">${role}</span>
      ${name === null ? '' : this.nameField(name)} ${badge ? html`<span class="badge">${badge}</span>` : ''}
      <span class="spacer"></span>
      ${this.seen ? this.tools(data) : ''}
      ${data.runnable ? html`<button data-icon="play" @click=${() => command(this.parentElement, 'RUN')}>Run</button>` : ''}`;
  }
}
