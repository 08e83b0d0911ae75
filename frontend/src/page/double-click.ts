/**
 * This module makes a double click press a button or a link once. Its second half would add or delete another cell, or land on whatever
 * the first half has moved under the pointer.
 */

/** These buttons step or switch, so people press them several times in a row on purpose. */
const REPEATABLE = [
  '[data-command=undo]',
  '[data-command=redo]',
  '[data-icon=left]',
  '[data-icon=right]',
  '[data-icon=theme]',
  '[aria-pressed]',
  '[aria-expanded]',
  'th > button',
  '.zoom > button',
].join();

function dropSecondClick(event: MouseEvent): void {
  const button = event.target instanceof Element ? event.target.closest('button, a[href]') : null;
  if (event.detail > 1 && button && !button.matches(REPEATABLE)) {
    event.preventDefault();
    event.stopPropagation();
  }
}

// The press too, or it would take the focus from what the first click has opened.
document.addEventListener('mousedown', dropSecondClick, true);
document.addEventListener('click', dropSecondClick, true);
