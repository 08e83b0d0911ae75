import { html, type LitElement } from 'lit';

const EDGE = 8;

export interface MenuEntry {
  label: string;
  icon: string;
}

/** A popup menu opens next to an element, takes the arrow keys, and hands the focus back when it closes. */
export class PopupMenu {
  private anchor?: HTMLElement;

  constructor(private readonly host: LitElement) {}

  private get menu(): HTMLElement | null {
    return this.host.querySelector('[popover]');
  }

  async openAt(anchor: HTMLElement): Promise<void> {
    await this.host.updateComplete;
    const { menu } = this;
    if (!menu || !anchor.isConnected) return;
    this.anchor = anchor;
    menu.togglePopover(true);
    const box = anchor.getBoundingClientRect();
    const left = Math.max(EDGE, Math.min(box.left, document.documentElement.clientWidth - menu.offsetWidth - EDGE));
    const fitsBelow = box.bottom + menu.offsetHeight + EDGE < innerHeight;
    // The second bound keeps it in a window that gets narrower, as when a phone is turned.
    menu.style.left = `min(${scrollX + left}px, 100vw - ${menu.offsetWidth + EDGE - scrollX}px)`;
    menu.style.top = `${scrollY + (fitsBelow ? box.bottom + 2 : Math.max(EDGE, box.top - menu.offsetHeight - 2))}px`;
    (menu.querySelector('button') ?? menu).focus({ preventScroll: true });
  }

  private close(): void {
    this.menu?.togglePopover(false);
    this.anchor?.focus({ preventScroll: true });
  }

  private press(event: KeyboardEvent): void {
    const entries = [...this.host.querySelectorAll('button')];
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step) entries.at((entries.findIndex((entry) => entry === event.target) + step) % entries.length)?.focus();
    else if (event.key === 'Escape' || event.key === 'Tab') this.close();
    else return;
    event.preventDefault();
  }

  draw<E extends MenuEntry>(label: string, subject: string, entries: E[], picked: (entry: E) => void): unknown {
    const pick = (entry: E): void => {
      this.close();
      picked(entry);
    };
    return html`<div popover tabindex="-1" @keydown=${(event: KeyboardEvent) => this.press(event)}>
      <p>${subject}</p>
      <div role="menu" aria-label=${label} ?hidden=${!entries.length}>
        ${entries.map(
          (entry) =>
            html`<button role="menuitem" class="quiet" data-icon=${entry.icon} @click=${() => pick(entry)}>
              ${entry.label}
            </button>`,
        )}
      </div>
    </div>`;
  }
}
