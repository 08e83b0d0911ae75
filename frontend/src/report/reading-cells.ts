/** This module finds the parts of the reading view, for the slides and for the layout on a phone. */

/** The style sheets change their layouts at the same width. */
export const isNarrow = (): boolean => matchMedia('(width < 760px)').matches;

/** These are the roles of the cells that show a figure, the likeliest main figure of a slide first. */
export const FIGURE_ROLES = ['chart', 'table', 'study', 'requirements', 'solve', 'scenario', 'data'];

export const readingCells = (): HTMLElement[] => [
  ...document.querySelectorAll<HTMLElement>('.reading .cell:not([hidden])'),
];

/** Returns the ids of the elements of the cells that a cell rests on. */
export const usedBy = (cell: HTMLElement): string[] => (cell.dataset.uses ?? '').split(' ').map((id) => `cell-${id}`);
