import { html } from 'lit';
import { widget, Widget } from '../messages/widget';

/** This element shows the initials of the other editors who have the notebook open. */
@widget('rb-peers')
export class PeerList extends Widget<'rb-peers'> {
  protected draw(names: string[]): unknown {
    return names.map(
      (name) => html`<span role="img" aria-label="${name} is here" title="${name} is here">${[...name][0]}</span>`,
    );
  }
}
