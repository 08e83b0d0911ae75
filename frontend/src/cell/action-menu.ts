import { html } from 'lit';
import type { ActionMenuData } from '../messages/generated';
import { widget, Widget } from '../messages/widget';

/** This drop-down list does something when an entry is picked, and keeps no selection. */
@widget('rb-menu')
export class ActionMenu extends Widget<'rb-menu'> {
  private pick(event: Event): void {
    const select = event.target as HTMLSelectElement;
    this.emit('pick', select.selectedIndex - 1);
    select.selectedIndex = 0;
  }

  protected draw({ label, options }: ActionMenuData): unknown {
    return html`<select aria-label=${label} ?disabled=${!options.length} @change=${this.pick}>
      ${[label, ...(this.seen ? options : [])].map((option) => html`<option>${option}</option>`)}
    </select>`;
  }
}
