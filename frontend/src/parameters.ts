import { html } from 'lit';
import { customElement } from 'lit/decorators.js';
import { live } from 'lit/directives/live.js';
import { repeat } from 'lit/directives/repeat.js';
import { setSaveState } from './saving';
import { positionOf, stops, valueAt, type Slider } from './slider-scale';
import { Widget } from './widget';

interface Control {
  name: string;
  label: string;
  value: string;
  slider: Slider | null;
  options: string[];
  chosen: number;
}

@customElement('rb-params')
export class Parameters extends Widget<Control[]> {
  declare $server: { change(name: string, yaml: string): Promise<boolean> };

  /** Values that the server has not confirmed. One is sent at a time, and then only the latest. */
  private readonly wanted = new Map<string, string>();
  private sending?: Promise<void>;

  flush(): Promise<void> {
    return (this.sending ??= this.send());
  }

  private async send(): Promise<void> {
    setSaveState(this, 'saving');
    for (const [name, value] of this.wanted) {
      await this.$server.change(name, value);
      const latest = this.wanted.get(name);
      this.wanted.delete(name);
      // Put back, it comes round again in this loop.
      if (latest !== undefined && latest !== value) this.wanted.set(name, latest);
    }
    this.sending = undefined;
    setSaveState(this, 'saved');
    this.requestUpdate();
  }

  private set(name: string, value: string): void {
    this.wanted.set(name, value);
    this.requestUpdate();
    void this.flush();
  }

  private typed(control: Control, input: HTMLInputElement): void {
    const { slider } = control;
    const fits =
      !slider || (input.value.trim() !== '' && Number(input.value) >= slider.min && Number(input.value) <= slider.max);
    input.setCustomValidity(fits ? '' : `Give a number from ${slider.min} to ${slider.max}.`);
    if (input.reportValidity()) this.set(control.name, input.value);
  }

  private control(control: Control): unknown {
    const { name, label, slider, options } = control;
    const value = this.wanted.get(name) ?? control.value;
    if (options.length) {
      const chosen = this.wanted.has(name) ? options.indexOf(value) : control.chosen;
      return html`<select
        aria-label=${label}
        @change=${(event: Event) => this.set(name, (event.target as HTMLSelectElement).value)}
      >
        ${options.map((option, index) => html`<option value=${option} .selected=${live(index === chosen)}>${option}</option>`)}
      </select>`;
    }
    const field = html`<input
      type="text"
      spellcheck="false"
      aria-label=${slider ? `${label}, exact value` : label}
      .value=${value}
      @input=${(event: Event) => (event.target as HTMLInputElement).setCustomValidity('')}
      @change=${(event: Event) => this.typed(control, event.target as HTMLInputElement)}
    />`;
    if (!slider) return field;
    const slide = (event: Event): void =>
      this.set(name, valueAt(slider, (event.target as HTMLInputElement).valueAsNumber));
    return html`<input
        type="range"
        min="0"
        max=${stops(slider)}
        aria-label=${label}
        aria-valuetext=${value}
        .value=${String(positionOf(slider, Number(value)))}
        @input=${slide}
      />${field}`;
  }

  protected draw(controls: Control[]): unknown {
    return repeat(
      controls,
      (control) => control.name,
      (control) =>
        html`<div class="parameter">
          <span class="label"
            >${control.label}${control.label === control.name ? '' : html` <code>$${control.name}</code>`}</span
          >
          <div class="control">${this.control(control)}</div>
        </div>`,
    );
  }
}
