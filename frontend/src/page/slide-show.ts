import { html } from 'lit';
import { state } from 'lit/decorators.js';
import type { SlideShowData } from '../messages/generated';
import { widget, Widget } from '../messages/widget';
import { readingCells, usedBy } from '../report/reading-cells';
import { placesOn, slidesOf, type Part, type Slide } from '../report/slides';

const STEPS: Record<string, number | undefined> = { ArrowRight: 1, PageDown: 1, ArrowLeft: -1, PageUp: -1 };

const TITLE = 'title-block';

/** So much of a slide's foot is only its margin. */
const MARGIN_PIXELS = 48;

/** A text's first heading is not shown if the title block has it, and so starts no section. */
function blocksOf(cell: HTMLElement): boolean[] {
  const blocks = [...(cell.querySelector('rb-markdown')?.children ?? [])].filter((block) => !block.matches('.empty'));
  return blocks.map((block, index) => block.matches('h1, h2, h3') && (index > 0 || !('repeatsTitle' in cell.dataset)));
}

/** Folded cells are on no slide. A hidden cell is in the page only if it has a problem to tell of. */
function parts(): Part[] {
  const cells = readingCells()
    .filter((cell) => cell.dataset.folded === undefined)
    .map((cell): Part => {
      const role = cell.dataset.show === 'hidden' ? 'hidden' : (cell.dataset.role ?? '');
      return { id: cell.id, role, uses: usedBy(cell), ...(role === 'text' && { blocks: blocksOf(cell) }) };
    });
  return [{ id: TITLE, role: 'title', uses: [] }, ...cells];
}

/** A text is drawn afresh whenever one of its values changes, so its blocks are picked by a rule and not by attributes. */
function rulesFor(slide: Slide): string {
  return slide
    .flatMap(({ part, range }) =>
      range
        ? `#${CSS.escape(part.id)} rb-markdown > :is(:nth-child(-n + ${range.from}), :nth-child(n + ${range.to + 1})) { display: none }`
        : [],
    )
    .join('\n');
}

/** A presenter's remote must not skip the part of a tall slide that is out of view. Returns false at the slide's end. */
function scrollWithinSlide(step: number): boolean {
  const left = step > 0 ? document.documentElement.scrollHeight - innerHeight - scrollY : scrollY;
  if (left <= MARGIN_PIXELS) return false;
  scrollBy({ top: step * 0.8 * innerHeight, behavior: 'instant' });
  return true;
}

/** This element presents a reading page a section at a time. With `back`, it starts at once and leads there afterwards. */
@widget('rb-present')
export class SlideShow extends Widget<'rb-present'> {
  /** This is the number of the slide, or -1 while the page is not being presented. */
  @state() private place = -1;
  @state() private slides: Slide[] = [];

  /** The owner's edits appear during a show, and may add or remove slides. */
  private readonly edits = new MutationObserver(() => this.divide());

  private readonly onKey = (event: KeyboardEvent): void => {
    // The arrows belong to a slider that has the focus; a presenter's remote sends the page keys.
    const busy = event.key.startsWith('Arrow') && (event.target as Element).matches('input, select');
    const step = STEPS[event.key];
    if (this.place < 0 || busy || (!step && event.key !== 'Escape')) return;
    event.preventDefault();
    if (event.key.startsWith('Page') && step && scrollWithinSlide(step)) return;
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
    this.edits.disconnect();
  }

  protected override updated(): void {
    if (this.data?.back && this.place < 0) queueMicrotask(() => this.go(0));
    const page = this.closest<HTMLElement>('.reading');
    const places = placesOn(this.slides[this.place] ?? []);
    page?.toggleAttribute('data-presenting', this.place >= 0);
    page?.style.setProperty(
      '--side-rows',
      String([...places.values()].filter((place) => place === 'side').length || 1),
    );
    for (const part of page?.querySelectorAll<HTMLElement>('.cell, rb-title-block') ?? []) {
      const place = places.get(part.id || TITLE);
      if (place) part.dataset.slide = place;
      else delete part.dataset.slide;
    }
  }

  private divide(): void {
    const slides = slidesOf(parts());
    if (JSON.stringify(slides) !== JSON.stringify(this.slides)) this.slides = slides;
    this.place = Math.min(this.place, slides.length - 1);
  }

  private go(place: number): void {
    const attributeFilter = ['hidden', 'data-show', 'data-folded', 'data-uses', 'data-repeats-title'];
    const cells = this.closest('.reading')?.querySelector('.cells');
    if (cells) this.edits.observe(cells, { childList: true, subtree: true, attributeFilter });
    this.place = Math.max(0, place);
    this.divide();
    window.scrollTo(0, 0);
  }

  private end(): void {
    this.edits.disconnect();
    this.place = -1;
  }

  protected draw({ back }: SlideShowData): unknown {
    if (this.place < 0)
      return html`<button data-icon="present" @click=${() => this.go(0)}><span>Present</span></button>`;
    const count = this.slides.length;
    const turn = (icon: string, label: string, step: number): unknown =>
      html`<button
        class="tool"
        data-icon=${icon}
        aria-label=${label}
        title=${label}
        @click=${() => this.go(this.place + step)}
      ></button>`;
    return html`<style>
        ${rulesFor(this.slides[this.place] ?? [])}</style
      >${turn('left', 'Previous slide', -1)}
      <span role="status">${this.place + 1} of ${count}</span> ${turn('right', 'Next slide', 1)}
      ${back ? html`<a class="button end" href=${back}>End</a>` : html`<button class="end" @click=${() => this.end()}>End</button>`}`;
  }
}
