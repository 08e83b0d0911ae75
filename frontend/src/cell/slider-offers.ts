import { html, nothing } from 'lit';
import { customElement } from 'lit/decorators.js';
import { Widget } from '../messages/widget';

/** The names of constants that have no value. */
@customElement('rb-offers')
export class SliderOffers extends Widget<string[]> {
  protected draw(names: string[]): unknown {
    const offer = (name: string): unknown =>
      html`<button data-icon="params" @click=${() => this.emit('accept', name)}>Add a slider for ${name}</button>`;
    return names.length ? html`<p>No value yet: ${names.map(offer)}</p>` : nothing;
  }
}

/** A list from which picking an entry is an action, not a setting. */
@customElement('rb-menu')
export class ActionMenu extends Widget<{ label: string; options: string[] }> {
  private pick(event: Event): void {
    const select = event.target as HTMLSelectElement;
    this.emit('pick', select.selectedIndex - 1);
    select.selectedIndex = 0;
  }

  protected draw({ label, options }: { label: string; options: string[] }): unknown {
    return html`<select aria-label=${label} ?disabled=${!options.length} @change=${this.pick}>
      ${[label, ...(this.seen ? options : [])].map((option) => html`<option>${option}</option>`)}
    </select>`;
  }
}
