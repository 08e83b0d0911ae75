import { LitElement, nothing, type PropertyValues } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import type { Elements } from './generated';
import { fromJson, type Json } from './json';

export type Tag = keyof Elements;
export type DataOf<T extends Tag> = Elements[T]['data'];
export type ServerOf<T extends Tag> = Elements[T]['server'];
export type EventOf<T extends Tag> = keyof Elements[T]['events'] & string;
/** This is a list of the event's one payload, or an empty list. */
export type PayloadOf<T extends Tag, E extends EventOf<T>> = Extract<Elements[T]['events'][E], unknown[]>;

/** Registers a widget's class. It compiles only if the class is written for that tag. */
export function widget<T extends Tag>(tag: T): (element: new () => Widget<NoInfer<T>>) => void {
  return customElement(tag);
}

/**
 * A widget is the browser's half of the Java `Widget` with the same tag, which declares its data, its events and its
 * server methods. It has no shadow root, so it shares the page's styles.
 */
export abstract class Widget<T extends Tag> extends LitElement {
  declare readonly localName: T;
  /** Flow puts the Java widget's `@ClientCallable` methods here. */
  declare readonly $server: ServerOf<T>;
  @property({ attribute: false }) json?: Json<DataOf<T>>;

  /** This is true once it has been near the viewport. Costly parts wait for that, so that a long notebook opens quickly. */
  @state() protected seen = false;

  protected data?: DataOf<T>;

  private static readonly watcher = new IntersectionObserver(
    (entries) => {
      for (const { target, isIntersecting } of entries) {
        if (target instanceof Widget) target.approach(isIntersecting);
      }
    },
    { rootMargin: '400px' },
  );

  protected abstract draw(data: DataOf<T>): unknown;

  protected approach(near: boolean): void {
    this.seen ||= near;
  }

  /** Sends an event to its `@OnEvent` method on the server. */
  emit<E extends EventOf<T>>(name: E, ...payload: PayloadOf<T, E>): void {
    this.dispatchEvent(new CustomEvent(name, { detail: payload[0] }));
  }

  override connectedCallback(): void {
    super.connectedCallback();
    // In a report everything is drawn at once, as it must be for print.
    if (this.closest('.report')) this.approach(true);
    else Widget.watcher.observe(this);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    Widget.watcher.unobserve(this);
  }

  protected override createRenderRoot(): HTMLElement {
    return this;
  }

  protected override willUpdate(changed: PropertyValues): void {
    if (changed.has('json') && this.json) this.data = fromJson(this.json);
  }

  protected override render(): unknown {
    return this.data === undefined ? nothing : this.draw(this.data);
  }
}

/** This is the base class of the elements that get nothing from the server. */
export class PlainElement extends LitElement {
  protected override createRenderRoot(): HTMLElement {
    return this;
  }
}
