import { html } from 'lit';
import { state } from 'lit/decorators.js';
import type { AddCellMenuData, CellTemplatesChoice } from '../messages/generated';
import { widget, Widget } from '../messages/widget';

/** This element is the gap between two cells, which opens into a menu of the cells that can be added there. */
@widget('rb-add')
export class AddCellMenu extends Widget<'rb-add'> {
  @state() private stage: 'shut' | 'roles' | 'kinds' = 'shut';

  private async go(stage: AddCellMenu['stage']): Promise<void> {
    this.stage = stage;
    await this.updateComplete;
    this.querySelector('button')?.focus();
  }

  private pick(choice: CellTemplatesChoice): void {
    this.stage = 'shut';
    this.emit('add', choice);
  }

  private leave(event: FocusEvent): void {
    if (event.relatedTarget && !this.contains(event.relatedTarget as Node)) this.stage = 'shut';
  }

  protected draw({ choices, open }: AddCellMenuData): unknown {
    if (this.stage === 'shut' && !open) {
      return html`<button
        class="plus tool"
        data-icon="plus"
        aria-label="Add a cell here"
        title="Add a cell here"
        @click=${() => this.go('roles')}
      ></button>`;
    }
    const kinds = choices.filter((choice) => choice.kind);
    const button = (choice: CellTemplatesChoice): unknown =>
      html`<button data-icon=${choice.role} @click=${() => this.pick(choice)}>${choice.label}</button>`;
    const role = (choice: CellTemplatesChoice): unknown =>
      choice.kind
        ? html`<button data-icon="scenario" @click=${() => this.go('kinds')}>Scenario</button>`
        : button(choice);
    return html`<div
      class="choices ${open ? '' : 'floating'}"
      role="group"
      aria-label="Add a cell"
      @focusout=${this.leave}
      @keydown=${(event: KeyboardEvent) => event.key === 'Escape' && this.go('shut')}
    >
      ${this.stage === 'kinds' ? kinds.map(button) : choices.filter((choice) => !choice.kind || choice === kinds[0]).map(role)}
      ${this.stage === 'shut' ? '' : html`<button class="tool" data-icon="x" aria-label="Add nothing" @click=${() => this.go('shut')}></button>`}
    </div>`;
  }
}
