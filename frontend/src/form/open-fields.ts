/** Shows the fields at a path in a scenario cell's text, such as `['links', 2]`, and puts the cursor into the first. */
export function openFields(cell: HTMLElement, path: readonly (string | number)[]): void {
  cell.querySelector<HTMLElement>(`[data-path="${CSS.escape(path.join('.'))}"] input`)?.focus();
}
