/** On a narrow screen, this module holds the sliders that move a figure at the foot of the screen while it is in view. */
import { FIGURE_ROLES, isNarrow, readingCells, usedBy } from './reading-cells';

/** The figure at this share of the screen's height is the one that the reader is looking at. */
const EYE_LEVEL = 0.4;

let due = false;

function wantedSliders(cells: HTMLElement[]): HTMLElement[] {
  if (!isNarrow() || document.querySelector('[data-presenting]')) return [];
  const level = EYE_LEVEL * innerHeight;
  const figure = cells.find((cell) => {
    const { top, bottom } = cell.getBoundingClientRect();
    return FIGURE_ROLES.includes(cell.dataset.role ?? '') && top < level && bottom > level;
  });
  const used = figure ? usedBy(figure) : [];
  const ceiling = document.querySelector('.bar')?.getBoundingClientRect().bottom ?? 0;
  return cells.filter((cell) => {
    if (cell.dataset.role !== 'params' || cell.dataset.show === 'hidden' || !used.includes(cell.id)) return false;
    const { top, bottom } = cell.getBoundingClientRect();
    return cell.dataset.folded === undefined && (top < ceiling || bottom > innerHeight);
  });
}

function arrange(): void {
  due = false;
  // A field that is being typed in must stay where it is when the phone's keyboard opens.
  if (document.querySelector('[data-docked] :is(:active, input[type=text]:focus)')) return;
  const cells = readingCells();
  const wanted = wantedSliders(cells);
  for (const cell of cells) {
    if (cell.hasAttribute('data-docked') && !wanted.includes(cell)) {
      cell.removeAttribute('data-docked');
      cell.style.minHeight = '';
    }
  }
  let below = 0;
  for (const cell of wanted) {
    // The cell keeps its height, so that the page does not jump when its sliders leave it.
    cell.style.minHeight ||= `${cell.getBoundingClientRect().height}px`;
    cell.style.setProperty('--docked-below', `${below}px`);
    cell.style.setProperty('--docked-cells', String(wanted.length));
    cell.setAttribute('data-docked', '');
    below += cell.querySelector<HTMLElement>('.body')?.offsetHeight ?? 0;
  }
}

function schedule(): void {
  if (!due && (isNarrow() || document.querySelector('[data-docked]'))) {
    due = true;
    requestAnimationFrame(arrange);
  }
}

for (const event of ['scroll', 'resize', 'drawn']) window.addEventListener(event, schedule, { passive: true });
