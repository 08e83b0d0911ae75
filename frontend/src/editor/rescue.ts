/** This module shows text that could not be saved in a box, so that its user can copy it. */
import { html, render } from 'lit';
import { keep, kept } from './tab-store';

const boxes = new Map<string, HTMLElement>();

/** Shows text that could not be saved, until it is discarded. */
export function rescue(why: string, text: string, discard?: () => void): HTMLElement {
  const box = document.createElement('aside');
  box.className = 'conflict rescued';
  box.role = 'alert';
  const close = (): void => {
    box.remove();
    discard?.();
  };
  render(
    html`<p>${why}</p>
      <textarea readonly aria-label="Unsaved text" rows="6" .value=${text}></textarea>
      <button @click=${close}>Discard</button>`,
    box,
  );
  document.body.append(box);
  return box;
}

/** Shows text whose cell has left the page. `key` is where the tab keeps it, and starts with the notebook's id. */
export function rescueAbandoned(key: string, text: string): void {
  if (document.querySelector(`[data-notebook="${key.split('/')[0]}"]`)) {
    keep(key);
    rescue('The cell that you were typing in has been deleted. This text was not saved:', text);
  } else {
    const fate = kept(key)
      ? 'It comes back if you edit the notebook in this tab'
      : 'It is too long to keep, so copy it';
    const why = `This was not saved before the notebook closed. ${fate}:`;
    boxes.set(
      key,
      rescue(why, text, () => keep(key)),
    );
  }
}

/** Removes the box of a text that is back in its cell. */
export function endRescue(key: string): void {
  boxes.get(key)?.remove();
  boxes.delete(key);
}
