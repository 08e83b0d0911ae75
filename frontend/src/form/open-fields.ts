import type { Path } from './paths';
import type { ScenarioFields } from './scenario-fields';

/** Shows the fields at a path in a scenario cell's text, such as `['links', 2]`, and puts the cursor into the first. */
export function openFields(cell: HTMLElement, path: Path): void {
  void cell.querySelector<ScenarioFields>('rb-fields')?.open(path);
}

/** Opens a row of a table, with all the columns that it can have. */
export function openRow(cell: HTMLElement, path: Path): void {
  void cell.querySelector<ScenarioFields>('rb-fields')?.openRow(path);
}
