/** This module says what keys and pasted text mean in a cell of a form's table. */

export interface Caret {
  value: string;
  selectionStart: number | null;
  selectionEnd: number | null;
}

/**
 * Returns how many rows and columns a key moves the cursor, if it moves it at all. Left and right first move through the
 * text, and `caret` is missing where there is none.
 */
export function stepOf(key: string, caret?: Caret): [rows: number, columns: number] | undefined {
  const atStart = !caret || caret.selectionEnd === 0;
  const atEnd = !caret || caret.selectionStart === caret.value.length;
  if (key === 'ArrowUp') return [-1, 0];
  if (key === 'ArrowDown') return [1, 0];
  if (key === 'ArrowLeft' && atStart) return [0, -1];
  return key === 'ArrowRight' && atEnd ? [0, 1] : undefined;
}

/** Tells whether a text comes from more than one cell of a spreadsheet. A single cell ends in a line break too. */
export function isSeveralCells(text: string): boolean {
  return /[\t\r\n]/.test(text.replace(/[\r\n]+$/, ''));
}
