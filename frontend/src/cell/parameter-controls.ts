import { html, nothing } from 'lit';
import { state } from 'lit/decorators.js';
import { live } from 'lit/directives/live.js';
import { repeat } from 'lit/directives/repeat.js';
import type { ParameterControlsControl, ParameterControlsData } from '../messages/generated';
import { nextGesture } from '../editor/gesture';
import { Outbox, type Pending } from '../editor/outbox';
import { flushAll } from '../editor/save-status';
import { fromJson } from '../messages/json';
import { messageText } from '../messages/message-text';
import { fieldProblems, Refusals } from './field-problems';
import { inputMenuButton } from './input-menu';
import { parameterForm, type ParameterDraft } from './parameter-form';
import { positionOf, stops, valueAt } from './slider-scale';
import { widget, Widget } from '../messages/widget';

/** This element shows a params cell as sliders, lists and fields. */
@widget('rb-params')
export class ParameterControls extends Widget<'rb-params'> {
  @state() private draft?: ParameterDraft;
  private readonly refusals = new Refusals();
  private readonly outbox = new Outbox(this, (name, value) => this.send(name, value));
  private drag = nextGesture();

  private async send(name: string, value: Pending): Promise<boolean> {
    if (!value.typed) return this.$server.change(name, value.text, value.gesture);
    return this.refusals.note(name, value, await this.$server.enter(name, value.text));
  }

  private control(control: ParameterControlsControl): unknown {
    const { name, label, slider, options } = control;
    const value = this.outbox.value(name) ?? control.value;
    if (options.length) {
      const chosen = value === control.value ? control.chosen : options.indexOf(value);
      return html`<select
        aria-label=${label}
        @change=${(event: Event) => this.outbox.set(name, (event.target as HTMLSelectElement).value)}
      >
        ${options.map((option, index) => html`<option value=${option} .selected=${live(index === chosen)}>${option}</option>`)}
      </select>`;
    }
    const field = this.outbox.field({
      slot: name,
      saved: control.value,
      label: slider ? `${label}, exact value` : label,
    });
    if (!slider) return field;
    const slide = (event: Event): void =>
      this.outbox.set(name, valueAt(slider, (event.target as HTMLInputElement).valueAsNumber), this.drag);
    return html`<input
        type="range"
        min="0"
        max=${stops(slider)}
        aria-label=${label}
        aria-valuetext=${value}
        .value=${String(positionOf(slider, Number(value)))}
        @pointerdown=${flushAll}
        @input=${slide}
        @change=${() => (this.drag = nextGesture())}
      />${field}`;
  }

  private async edit(name: string): Promise<void> {
    await this.outbox.flush();
    this.draft = { name, settings: fromJson(await this.$server.settings(name)) };
    await this.focusOn('.parameter-form input');
  }

  private async focusOn(selector: string): Promise<void> {
    await this.updateComplete;
    (this.querySelector<HTMLElement>(selector) ?? this.closest<HTMLElement>('.cell'))?.focus();
  }

  private close(name: string): void {
    this.draft = undefined;
    void this.focusOn(`[data-edits="${CSS.escape(name)}"]`);
  }

  private async save({ name, settings }: ParameterDraft): Promise<void> {
    const refusal = fromJson(await this.$server.save(name, JSON.stringify(settings)));
    if (!refusal.message) return this.close(settings.name.trim());
    if (!this.draft) return;
    this.draft = { ...this.draft, refusal };
    await this.focusOn(`.parameter-form [name=${refusal.field || 'name'}]`);
  }

  private form(draft: ParameterDraft): unknown {
    return parameterForm(draft, {
      change: (changed) => (this.draft = changed),
      save: () => void this.save(this.draft ?? draft),
      close: () => this.close(draft.name),
      remove: () => {
        this.close('');
        this.emit('remove', draft.name);
      },
    });
  }

  private tools({ name, label, number }: ParameterControlsControl): unknown {
    return html`<span class="settings">
      ${number ? inputMenuButton([name], label) : nothing}
      <button
        class="tool"
        data-icon="pencil"
        data-edits=${name}
        aria-label="Edit ${label}"
        title="Name, label and range"
        @click=${() => this.edit(name)}
      ></button>
    </span>`;
  }

  private row(control: ParameterControlsControl, editable: boolean): unknown {
    const { name, label, note } = control;
    return html`<div class="parameter">
        <span class="label">${label}${label === name ? '' : html` <code>$${name}</code>`}</span>
        <div class="control">${this.control(control)}</div>
        ${editable ? this.tools(control) : nothing}
        ${fieldProblems(this.refusals.of(this.outbox, (slot) => slot === name))}
        ${note ? html`<p class="note">${messageText(note)}</p>` : nothing}
      </div>
      ${this.draft?.name === name ? this.form(this.draft) : nothing}`;
  }

  protected draw({ controls, editable }: ParameterControlsData): unknown {
    const add = html`<button class="quiet add" data-icon="plus" data-edits="" @click=${() => this.edit('')}>
      Add a parameter
    </button>`;
    return html`${repeat(
      controls,
      (control) => control.name,
      (control) => this.row(control, editable),
    )}${this.draft?.name === '' ? this.form(this.draft) : editable ? add : nothing}`;
  }
}
