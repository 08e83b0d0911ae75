/** This module has the field in which a part of a graph or a map is renamed. */
import { html, type TemplateResult } from 'lit';

interface Renamer {
  /** Ends the renaming, which is cancelled if there is no name. */
  finishRenaming(name?: string): void;
  focus(): void;
}

export function drawNameField(name: string, renamer: Renamer): TemplateResult {
  const press = (event: KeyboardEvent): void => {
    if ((event.key !== 'Enter' && event.key !== 'Escape') || event.isComposing) return;
    event.preventDefault();
    renamer.finishRenaming(event.key === 'Enter' ? (event.target as HTMLInputElement).value : undefined);
    renamer.focus();
  };
  return html`<input
    class="node-name"
    aria-label="Name of the node"
    spellcheck="false"
    autocapitalize="off"
    .defaultValue=${name}
    @keydown=${press}
    @blur=${(event: Event) => renamer.finishRenaming((event.target as HTMLInputElement).value)}
  />`;
}

/** Puts a field that has just been drawn in `picture` over its part, and the cursor into it. */
export function placeNameField(picture: HTMLElement, part: Element | null): void {
  const field = picture.querySelector<HTMLInputElement>('.node-name');
  if (!field || !part || field.style.top) return;
  const box = part.getBoundingClientRect();
  const own = picture.getBoundingClientRect();
  const left = box.x + box.width / 2 - own.x - field.offsetWidth / 2;
  field.style.left = `${Math.max(0, Math.min(own.width - field.offsetWidth, left))}px`;
  field.style.top = `${box.y + box.height / 2 - own.y - field.offsetHeight / 2}px`;
  field.focus({ preventScroll: true });
  field.select();
}
