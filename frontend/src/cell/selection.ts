/** This module marks the cell that was last clicked or had the focus with `data-selected`, which shows its controls. */

let pressed = false;

/** This takes away the room that stands in for what has folded. */
let closeGap = (): void => {};

/**
 * Makes a change that folds something away, and scrolls so that an element stays where it is. At an end of the page there
 * may be too little to scroll. If the element is under the pointer, room is then left until the user types or scrolls.
 */
export function keepingStill(still: HTMLElement, pointedAt: boolean, change: () => void): void {
  const top = still.getBoundingClientRect().top;
  const shift = (): number => still.getBoundingClientRect().top - top;
  const scroll = (): void => scrollBy({ top: shift(), behavior: 'instant' });
  closeGap();
  change();
  scroll();
  if (!pointedAt || Math.abs(shift()) < 1) return;
  const [{ style }, side] = shift() < 0 ? [still, 'margin-top'] : [document.body, 'padding-bottom'];
  closeGap = () => void style.removeProperty(side);
  // A margin may merge with its neighbour's, so that the first try falls short.
  for (let gap = 0, tries = 0; tries < 3 && Math.abs(shift()) >= 1; tries++) {
    gap += Math.abs(shift());
    style.setProperty(side, `${gap}px`);
    scroll();
  }
}

/** Selects the cell that an element is in. The controls of the cell that was selected fold away. */
export function markSelected(target: EventTarget | null, pointedAt = false): void {
  const cell = target instanceof Element ? target.closest<HTMLElement>('.cell') : null;
  if (!cell || cell.hasAttribute('data-selected')) return;
  keepingStill(cell, pointedAt, () => {
    for (const other of document.querySelectorAll<HTMLElement>('.cell[data-selected]')) delete other.dataset.selected;
    cell.dataset.selected = '';
  });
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
document.addEventListener('click', ({ target, detail }) => markSelected(target, detail > 0), true);
document.addEventListener('wheel', () => closeGap(), { passive: true });
document.addEventListener('input', ({ target }) => {
  if (!pressed && target instanceof Element && target.closest('rb-editor')) closeGap();
});
