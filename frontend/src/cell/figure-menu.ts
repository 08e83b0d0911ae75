import { state } from 'lit/decorators.js';
import type { FigureMenuOffers, FigureMenuPlace } from '../messages/generated';
import { fromJson } from '../messages/json';
import { widget, Widget } from '../messages/widget';
import { cellOf } from './navigation';
import { PopupMenu } from './popup-menu';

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
  private readonly popup = new PopupMenu(this);

  async open(figure: HTMLElement, { table, row, column }: FigureMenuPlace): Promise<void> {
    this.offers = fromJson(await this.$server.open(table, row, column));
    await this.popup.openAt(figure);
  }

  protected draw(label: string): unknown {
    const { subject = '', entries = [] } = this.offers ?? {};
    return this.popup.draw(label, subject, entries, (entry) => this.emit('ask', entry.label));
  }
}
