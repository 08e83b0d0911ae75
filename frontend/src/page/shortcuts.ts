import { html } from 'lit';
import { customElement } from 'lit/decorators.js';
import { cellOf, command, enter, neighbour, select } from '../cell/navigation';
import { flushAll } from '../editor/save-status';
import { PlainElement } from '../messages/widget';

interface Shortcut {
  keys: string;
  does: string;
  /** `page` needs the focus outside any field; `cell` needs it on a cell itself. */
  scope: 'anywhere' | 'page' | 'cell';
  act(cell: HTMLElement | null): unknown;
}

function press(name: string): void {
  document.querySelector<HTMLElement>(`[data-command=${name}]`)?.click();
}

function openMenu(after: HTMLElement | null): void {
  after?.parentElement?.querySelector<HTMLElement>('rb-add button')?.focus();
  after?.parentElement?.querySelector<HTMLElement>('rb-add .plus')?.click();
}

async function run(cell: HTMLElement | null): Promise<void> {
  // A form's field is saved when it loses the focus.
  if (document.activeElement?.matches('input, textarea')) cell?.focus();
  await flushAll();
  command(cell, 'RUN');
}

function step(cell: HTMLElement | null, by: number): void {
  const next = cell && neighbour(cell, by);
  if (next) select(next);
}

async function runAndMoveOn(cell: HTMLElement | null): Promise<void> {
  await run(cell);
  if (!cell) return;
  delete cell.dataset.editing;
  if (neighbour(cell, 1)) step(cell, 1);
  else openMenu(cell);
}

/** A teacher's question has no such button either. */
function duplicate(cell: HTMLElement | null): void {
  if (!cell?.hasAttribute('data-locked')) command(cell, 'DUPLICATE');
}

function remove(cell: HTMLElement | null): void {
  command(cell, 'DELETE');
  step(cell, cell && neighbour(cell, 1) ? 1 : -1);
}

const SHORTCUTS: Shortcut[] = [
  { keys: 'Shift+Enter', does: 'Run the cell and move on', scope: 'anywhere', act: runAndMoveOn },
  { keys: 'Ctrl+Enter', does: 'Run the cell', scope: 'anywhere', act: run },
  { keys: 'Ctrl+Shift+Enter', does: 'Run all', scope: 'anywhere', act: () => flushAll().then(() => press('run-all')) },
  { keys: 'Ctrl+.', does: 'Stop all', scope: 'anywhere', act: () => press('stop-all') },
  { keys: 'Ctrl+Z', does: 'Undo', scope: 'page', act: () => flushAll().then(() => press('undo')) },
  { keys: 'Ctrl+Shift+Z', does: 'Redo', scope: 'page', act: () => flushAll().then(() => press('redo')) },
  { keys: '?', does: 'Show this list', scope: 'page', act: () => press('help') },
  { keys: 'Enter', does: 'Edit', scope: 'cell', act: (cell) => cell && enter(cell) },
  { keys: 'Up', does: 'Select the cell above', scope: 'cell', act: (cell) => step(cell, -1) },
  { keys: 'Down', does: 'Select the cell below', scope: 'cell', act: (cell) => step(cell, 1) },
  { keys: 'Alt+Up', does: 'Move up', scope: 'cell', act: (cell) => command(cell, 'UP') },
  { keys: 'Alt+Down', does: 'Move down', scope: 'cell', act: (cell) => command(cell, 'DOWN') },
  { keys: 'B', does: 'Add a cell below', scope: 'cell', act: openMenu },
  { keys: 'T', does: 'Switch between form and text', scope: 'cell', act: (cell) => command(cell, 'SOURCE') },
  { keys: 'D', does: 'Duplicate', scope: 'cell', act: duplicate },
  { keys: 'C', does: 'Collapse or expand', scope: 'cell', act: (cell) => command(cell, 'COLLAPSE') },
  { keys: 'Delete', does: 'Delete', scope: 'cell', act: remove },
];

function chord(event: KeyboardEvent): string {
  const key = event.key.length === 1 ? event.key.toUpperCase() : event.key.replace('Arrow', '');
  // A sign that needs Shift on one keyboard may not on another.
  const shift = event.shiftKey && /^\w+$/.test(key);
  return [(event.ctrlKey || event.metaKey) && 'Ctrl', event.altKey && 'Alt', shift && 'Shift', key]
    .filter(Boolean)
    .join('+');
}

// In the capture phase, ahead of the editor's own keys.
document.addEventListener(
  'keydown',
  (event) => {
    const target = event.target as HTMLElement;
    const cell = cellOf(target);
    const typing = target.isContentEditable || target.matches('input:not([type=range]), textarea, select');
    const shortcut = SHORTCUTS.find(({ keys }) => event.key && keys === chord(event));
    const applies = { anywhere: true, page: !typing, cell: target === cell };
    if (shortcut && applies[shortcut.scope] && document.querySelector('.notebook') && !target.closest('dialog')) {
      event.preventDefault();
      event.stopPropagation();
      shortcut.act(cell);
    }
  },
  true,
);

// After the editor, which first closes its list of completions.
document.addEventListener('keydown', (event) => {
  if (event.key === 'Escape' && !event.defaultPrevented) cellOf(event.target)?.focus();
});

/** This dialog lists the keyboard shortcuts that this module installs. */
@customElement('rb-shortcuts')
export class ShortcutList extends PlainElement {
  protected override render(): unknown {
    const rows = (shortcuts: Pick<Shortcut, 'keys' | 'does'>[]): unknown =>
      shortcuts.map(
        ({ keys, does }) =>
          html`<dt>${does}</dt>
            <dd>${keys.split('+').map((key) => html`<kbd>${key}</kbd>`)}</dd>`,
      );
    return html` <button
        class="tool"
        data-icon="keyboard"
        data-command="help"
        aria-label="Keyboard shortcuts"
        title="Keyboard shortcuts (?)"
        @click=${() => this.querySelector('dialog')?.showModal()}
      ></button>
      <dialog aria-label="Keyboard shortcuts" closedby="any">
        <form method="dialog">
          <h2>Keyboard shortcuts</h2>
          <button class="tool" data-icon="x" aria-label="Close"></button>
        </form>
        <dl>
          ${rows(SHORTCUTS.filter(({ scope }) => scope !== 'cell'))}
          ${rows([
            { keys: 'Ctrl+Space', does: 'Complete the word' },
            { keys: 'Alt+Enter', does: 'Find the value that this number needs' },
            { keys: 'Esc', does: 'Leave the text and select the cell' },
          ])}
        </dl>
        <h3>With a cell selected</h3>
        <dl>${rows(SHORTCUTS.filter(({ scope }) => scope === 'cell'))}</dl>
      </dialog>`;
  }
}
