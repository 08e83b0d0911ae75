import { html, nothing } from 'lit';
import { widget, Widget } from '../messages/widget';

/** This element offers to add a slider for each constant that has no value. */
@widget('rb-offers')
export class SliderOffers extends Widget<'rb-offers'> {
  protected draw(names: string[]): unknown {
    const offer = (name: string): unknown =>
      html`<button data-icon="params" @click=${() => this.emit('accept', name)}>Add a slider for ${name}</button>`;
    return names.length ? html`<p>No value yet: ${names.map(offer)}</p>` : nothing;
  }
}
