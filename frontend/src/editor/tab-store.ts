/** Unsaved edits, kept in the tab, where they outlive a reload. */

export function kept<T>(key: string): T | undefined {
  const json = key && sessionStorage.getItem(key);
  return json ? (JSON.parse(json) as T) : undefined;
}

/** With no `value`, forgets what was kept. */
export function keep(key: string, value?: unknown): void {
  if (!key) return;
  try {
    if (value === undefined) sessionStorage.removeItem(key);
    else sessionStorage.setItem(key, JSON.stringify(value));
  } catch {
    // Too large for the browser's store; the warning on leaving the page still guards it.
    sessionStorage.removeItem(key);
  }
}
