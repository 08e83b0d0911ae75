import { html } from 'lit';
import { live } from 'lit/directives/live.js';
import { repeat } from 'lit/directives/repeat.js';
import type { ParameterControlsControl, ParameterSlider } from '../messages/generated';
import { nextGesture } from '../editor/gesture';
import { Outbox } from '../editor/outbox';
import { flushAll } from '../editor/save-status';
import { positionOf, stops, valueAt } from './slider-scale';
import { widget, Widget } from '../messages/widget';

function outOfRange({ min, max }: ParameterSlider, text: string): string {
  return text.trim() !== '' && Number(text) >= min && Number(text) <= max ? '' : `Give a number from ${min} to ${max}.`;
}

/** This element shows a params cell as sliders, lists and fields. */
@widget('rb-params')
export class ParameterControls extends Widget<'rb-params'> {
  private readonly outbox = new Outbox(this, (name, { text, gesture }) => this.$server.change(name, text, gesture));
  private drag = nextGesture();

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
      check: (text) => (slider ? outOfRange(slider, text) : ''),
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

  private goalButton({ name }: ParameterControlsControl): unknown {
    return html`<button
      class="tool goal"
      data-icon="goal"
      title="What value do I need?"
      @click=${() => this.outbox.flush().then(() => this.emit('goal', name))}
    ></button>`;
  }

  protected draw(controls: ParameterControlsControl[]): unknown {
    return repeat(
      controls,
      (control) => control.name,
      (control) =>
        html`<div class="parameter">
          <span class="label"
            >${control.label}${control.label === control.name ? '' : html` <code>$${control.name}</code>`}</span
          >
          <div class="control">${this.control(control)}</div>
          ${control.askable ? this.goalButton(control) : ''}
        </div>`,
    );
  }
}
