import { html, nothing } from 'lit';
import { customElement } from 'lit/decorators.js';
import { command, type Command } from './navigation';
import { Widget } from './widget';

interface Model {
  role: string;
  name: string | null;
  badge: string;
  source: boolean;
  collapsed: boolean;
  first: boolean;
  last: boolean;
}

@customElement('rb-head')
export class Head extends Widget<Model> {
  private rename(event: Event, name: string): void {
    const input = event.target as HTMLInputElement;
    this.emit('rename', input.value);
    // The new name comes back from the server, if it is accepted.
    input.value = name;
  }

  private tools({ role, source, collapsed, first, last }: Model): unknown {
    const tool = (name: Command, icon: string, label: string, disabled = false, pressed?: boolean): unknown =>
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
      ${role === 'text' || role === 'scenario' ? '' : tool('SOURCE', 'code', 'Edit as text', false, source)}
      ${tool('UP', 'up', 'Move up', first)} ${tool('DOWN', 'down', 'Move down', last)}
      ${tool('DUPLICATE', 'copy', 'Duplicate')} ${tool('COLLAPSE', 'collapse', 'Collapse', false, collapsed)}
      ${tool('DELETE', 'trash', 'Delete')}
    </div>`;
  }

  protected draw(model: Model): unknown {
    const { role, name, badge } = model;
    if (role === 'header') return html`<span class="role">front matter</span>`;
    return html`<span class="role">${role}</span>
      ${name === null ? '' : html`<input class="name" aria-label="Cell name" placeholder="unnamed" spellcheck="false" .value=${name} @change=${(event: Event) => this.rename(event, name)} />`}
      ${badge ? html`<span class="badge">${badge}</span>` : ''}
      <span class="spacer"></span>
      ${this.seen ? this.tools(model) : ''}
      ${role === 'solve' ? html`<button data-icon="play" @click=${() => command(this.parentElement, 'RUN')}>Run</button>` : ''}`;
  }
}
