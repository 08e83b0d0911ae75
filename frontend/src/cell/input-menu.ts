import { html } from 'lit';

/**
 * Draws the button beside a number that opens its menu: a slider, a goal or a sweep. `path` leads to the number in its
 * cell's text, and `caption` is what the form calls it.
 */
export function inputMenuButton(path: readonly (string | number)[], caption: string): unknown {
  return html`<button class="tool" data-input=${JSON.stringify(path)} aria-label="Explore ${caption}"></button>`;
}
