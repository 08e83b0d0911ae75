import { html } from 'lit';
import { state } from 'lit/decorators.js';
import type { FigureMenuOffers, FigureMenuPlace } from '../messages/generated';
import { fromJson } from '../messages/json';
import { widget, Widget } from '../messages/widget';
import { cellOf } from './navigation';

const EDGE = 8;

/** Finds the menu of the cell that an element is in. */
export function menuOf(element: HTMLElement): FigureMenu | null | undefined {
  return cellOf(element)?.querySelector<FigureMenu>('rb-ask');
}

/** Opens the menu at a figure, on a click or on Enter or Space. A click that ends a selection is for copying the figure. */
export function askAbout(event: Event, place: FigureMenuPlace): void {
  const figure = event.currentTarget as HTMLElement;
  if (event instanceof KeyboardEvent) {
    if (event.key !== 'Enter' && event.key !== ' ') return;
    event.preventDefault();
  } else if (getSelection()?.isCollapsed === false && getSelection()?.containsNode(figure, true)) return;
  void menuOf(figure)?.open(figure, place);
}

/** This element is the menu of studies that opens at a figure of a result. */
@widget('rb-ask')
export class FigureMenu extends Widget<'rb-ask'> {
  @state() private offers?: FigureMenuOffers;
  private figure?: HTMLElement;

  private get menu(): HTMLElement | null {
    return this.querySelector('[popover]');
  }

  async open(figure: HTMLElement, { table, row, column }: FigureMenuPlace): Promise<void> {
    this.offers = fromJson(await this.$server.open(table, row, column));
    await this.updateComplete;
    const { menu } = this;
    if (!menu || !figure.isConnected) return;
    this.figure = figure;
    menu.togglePopover(true);
    const box = figure.getBoundingClientRect();
    const left = Math.max(EDGE, Math.min(box.left, document.documentElement.clientWidth - menu.offsetWidth - EDGE));
    const fitsBelow = box.bottom + menu.offsetHeight + EDGE < innerHeight;
    menu.style.left = `${scrollX + left}px`;
    menu.style.top = `${scrollY + (fitsBelow ? box.bottom + 2 : Math.max(EDGE, box.top - menu.offsetHeight - 2))}px`;
    (menu.querySelector('button') ?? menu).focus({ preventScroll: true });
  }

  private close(): void {
    this.menu?.togglePopover(false);
    this.figure?.focus({ preventScroll: true });
  }

  private press(event: KeyboardEvent): void {
    const entries = [...this.querySelectorAll('button')];
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step) entries.at((entries.findIndex((entry) => entry === event.target) + step) % entries.length)?.focus();
    else if (event.key === 'Escape' || event.key === 'Tab') this.close();
    else return;
    event.preventDefault();
  }

  private pick(label: string): void {
    this.close();
    this.emit('ask', label);
  }

  protected draw(label: string): unknown {
    const { subject = '', entries = [] } = this.offers ?? {};
    return html`<div popover tabindex="-1" @keydown=${this.press}>
      <p>${subject}</p>
      <div role="menu" aria-label=${label} ?hidden=${!entries.length}>
        ${entries.map(
          (entry) =>
            html`<button role="menuitem" class="quiet" data-icon=${entry.icon} @click=${() => this.pick(entry.label)}>
              ${entry.label}
            </button>`,
        )}
      </div>
    </div>`;
  }
}
