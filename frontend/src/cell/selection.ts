/** This module marks the cell that was last clicked or had the focus with `data-selected`, which shows its controls. */

let pressed = false;

/** Selects the cell that an element is in. The controls of a cell above fold away, and the page is scrolled to make up for it. */
export function markSelected(target: EventTarget | null): void {
  const cell = target instanceof Element ? target.closest<HTMLElement>('.cell') : null;
  if (!cell || cell.hasAttribute('data-selected')) return;
  const top = cell.getBoundingClientRect().top;
  for (const other of document.querySelectorAll<HTMLElement>('.cell[data-selected]')) delete other.dataset.selected;
  cell.dataset.selected = '';
  scrollBy({ top: cell.getBoundingClientRect().top - top, behavior: 'instant' });
}

function release(): void {
  pressed = false;
}

// Not while a button is down, or the page would shift between the press and the click, or under a drag.
document.addEventListener('focusin', ({ target }) => {
  if (!pressed) markSelected(target);
});
document.addEventListener('mousedown', () => (pressed = true), true);
for (const type of ['mouseup', 'dragend', 'keydown']) document.addEventListener(type, release, true);
// A list that drops down keeps the release to itself. A text field's change is no release: the press elsewhere causes it.
document.addEventListener(
  'change',
  ({ target }) => {
    if (target instanceof HTMLSelectElement) release();
  },
  true,
);
document.addEventListener('click', ({ target }) => markSelected(target), true);
