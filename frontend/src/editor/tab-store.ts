/** This module keeps unsaved edits in the tab's session storage, where they outlive a reload. */

const tooLarge = new Set<string>();

export const keepsAll = (): boolean => tooLarge.size === 0;

export function kept<T>(key: string): T | undefined {
  const json = key && sessionStorage.getItem(key);
  return json ? (JSON.parse(json) as T) : undefined;
}

/** With no `value`, forgets what was kept. */
export function keep(key: string, value?: unknown): void {
  if (!key) return;
  tooLarge.delete(key);
  try {
    if (value === undefined) sessionStorage.removeItem(key);
    else sessionStorage.setItem(key, JSON.stringify(value));
  } catch {
    tooLarge.add(key);
    sessionStorage.removeItem(key);
  }
}
