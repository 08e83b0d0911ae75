import { html, nothing } from 'lit';
import { property } from 'lit/decorators.js';
import type { ShownPicture } from '../messages/generated';
import { widget, Widget } from '../messages/widget';

/** This is a picture cell's picture, with its size in pixels and the address of its file. */
export interface KeptPicture extends ShownPicture {
  src: string;
}

/** The window gets this event whenever a picture has come, changed or gone. */
export const PICTURES_CHANGED = 'pictures';

/** Finds a picture that the scenario or the report round a diagram holds. */
export function findPicture(diagram: Element, name: string): KeptPicture | undefined {
  const files = diagram.closest('.scenario, .report')?.querySelectorAll<PictureFile>('rb-picture-file') ?? [];
  return [...files].map((file) => file.picture).find((picture) => picture?.name === name);
}

/** This element holds the address of a picture cell's file, for the diagrams beside it or for a thumbnail. */
@widget('rb-picture-file')
export class PictureFile extends Widget<'rb-picture-file'> {
  @property() src = '';
  @property({ type: Boolean }) thumbnail = false;

  get picture(): KeptPicture | undefined {
    return this.data && !this.hidden ? { ...this.data, src: this.src } : undefined;
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    window.dispatchEvent(new Event(PICTURES_CHANGED));
  }

  protected override updated(): void {
    window.dispatchEvent(new Event(PICTURES_CHANGED));
  }

  protected draw({ name }: ShownPicture): unknown {
    return this.thumbnail && this.seen ? html`<img src=${this.src} alt="The picture ${name}" />` : nothing;
  }
}
