import { html, nothing } from 'lit';
import { state } from 'lit/decorators.js';
import { flushAll } from '../editor/save-status';
import type { InputMenuOffers } from '../messages/generated';
import { fromJson } from '../messages/json';
import { widget, Widget } from '../messages/widget';
import { cellOf } from './navigation';
import { PopupMenu } from './popup-menu';

/**
 * Draws the button beside a number that opens its menu: a slider, a goal or a sweep. `path` leads to the number in its
 * cell's text, and `caption` is what the form calls it.
 */
export function inputMenuButton(path: readonly (string | number)[], caption: string): unknown {
  const open = ({ currentTarget }: Event): void =>
    void cellOf(currentTarget)
      ?.querySelector<InputMenu>('rb-input')
      ?.open(currentTarget as HTMLElement, path.map(String));
  return html`<button
    class="tool"
    data-icon="explore"
    data-input=${JSON.stringify(path)}
    aria-haspopup="menu"
    aria-label="Explore ${caption}"
    title="Slider, goal or sweep"
    @click=${open}
  ></button>`;
}

/** This element is the menu that opens at a number which a cell takes as an input. */
@widget('rb-input')
export class InputMenu extends Widget<'rb-input'> {
  @state() private offers?: InputMenuOffers;
  private path: string[] = [];
  private readonly popup = new PopupMenu(this);

  async open(button: HTMLElement, path: string[]): Promise<void> {
    // The number may just have been typed.
    await flushAll();
    this.offers = fromJson(await this.$server.open(path));
    this.path = path;
    await this.popup.openAt(button);
  }

  protected draw(label: string): unknown {
    if (!this.offers) return nothing;
    const { subject, entries } = this.offers;
    return this.popup.draw(label, subject, entries, ({ action }) => this.emit('pick', { path: this.path, action }));
  }
}
