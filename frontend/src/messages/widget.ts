import { LitElement, nothing, type PropertyValues } from 'lit';
import { property, state } from 'lit/decorators.js';

/** An element drawn from one value, which its Java half sends as JSON. It shares the page's styles. */
export abstract class Widget<Model> extends LitElement {
  @property({ attribute: false }) json?: string;

  /** Whether it has come near the viewport. Costly parts wait for that, so that a long notebook opens quickly. */
  @state() protected seen = false;

  /** Whether everything is drawn at once, as it must be for print. */
  static eager = false;

  protected model?: Model;

  private static readonly watcher = new IntersectionObserver(
    (entries) => {
      for (const { target, isIntersecting } of entries) {
        if (target instanceof Widget) target.approach(isIntersecting || Widget.eager);
      }
    },
    { rootMargin: '400px' },
  );

  protected abstract draw(model: Model): unknown;

  protected approach(near: boolean): void {
    this.seen ||= near;
  }

  protected emit(name: string, detail: unknown): void {
    this.dispatchEvent(new CustomEvent(name, { detail }));
  }

  override connectedCallback(): void {
    super.connectedCallback();
    Widget.watcher.observe(this);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    Widget.watcher.unobserve(this);
  }

  protected override createRenderRoot(): HTMLElement {
    return this;
  }

  protected override willUpdate(changed: PropertyValues): void {
    if (changed.has('json') && this.json) this.model = JSON.parse(this.json) as Model;
  }

  protected override render(): unknown {
    return this.model === undefined ? nothing : this.draw(this.model);
  }
}

/** An element that needs nothing from the server. */
export class PlainElement extends LitElement {
  protected override createRenderRoot(): HTMLElement {
    return this;
  }
}
