import { html } from 'lit';
import { state } from 'lit/decorators.js';
import type { SlideShowData } from '../messages/generated';
import { widget, Widget } from '../messages/widget';

const STEPS: Record<string, number | undefined> = { ArrowRight: 1, PageDown: 1, ArrowLeft: -1, PageUp: -1 };

const cells = (): HTMLElement[] => [...document.querySelectorAll<HTMLElement>('.reading .cell:not([hidden])')];
const uses = (user: HTMLElement, cell: HTMLElement): boolean =>
  user !== cell && (user.dataset.uses ?? '').split(' ').includes(cell.id.slice('cell-'.length));

/** Sliders have no slide of their own if they appear with what they move. */
function slides(): HTMLElement[] {
  const shown = cells().filter((cell) => cell.dataset.collapsed === undefined);
  return shown.filter((cell) => cell.dataset.role !== 'params' || !shown.some((user) => uses(user, cell)));
}

/** This element presents a reading page a cell at a time. With `back`, it starts at once and leads there afterwards. */
@widget('rb-present')
export class SlideShow extends Widget<'rb-present'> {
  /** This is the number of the slide, or -1 while the page is not being presented. */
  @state() private place = -1;

  private readonly onKey = (event: KeyboardEvent): void => {
    // The arrows belong to a slider that has the focus; a presenter's remote sends the page keys.
    const busy = event.key.startsWith('Arrow') && (event.target as Element).matches('input, select');
    const step = STEPS[event.key];
    if (this.place < 0 || busy || (!step && event.key !== 'Escape')) return;
    event.preventDefault();
    if (step) this.go(this.place + step);
    else this.querySelector<HTMLElement>('.end')?.click();
  };

  override connectedCallback(): void {
    super.connectedCallback();
    document.addEventListener('keydown', this.onKey);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    document.removeEventListener('keydown', this.onKey);
  }

  protected override updated(): void {
    if (this.data?.back && this.place < 0) queueMicrotask(() => this.go(0));
    const slide = slides()[this.place];
    this.closest('.reading')?.toggleAttribute('data-presenting', this.place >= 0);
    for (const cell of cells()) {
      const along = slide !== undefined && cell.dataset.role === 'params' && uses(slide, cell);
      cell.toggleAttribute('data-slide', cell === slide || along);
    }
  }

  private go(place: number): void {
    this.place = Math.max(0, Math.min(slides().length - 1, place));
    window.scrollTo(0, 0);
  }

  protected draw({ back }: SlideShowData): unknown {
    if (this.place < 0)
      return html`<button data-icon="present" @click=${() => this.go(0)}><span>Present</span></button>`;
    const count = slides().length;
    const turn = (icon: string, label: string, step: number): unknown =>
      html`<button
        class="tool"
        data-icon=${icon}
        aria-label=${label}
        title=${label}
        @click=${() => this.go(this.place + step)}
      ></button>`;
    return html`${turn('left', 'Previous slide', -1)}
      <span role="status">${Math.min(count, this.place + 1)} of ${count}</span> ${turn('right', 'Next slide', 1)}
      ${back ? html`<a class="button end" href=${back}>End</a>` : html`<button class="end" @click=${() => (this.place = -1)}>End</button>`}`;
  }
}
