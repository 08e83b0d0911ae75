let latest = 0;

/** A gesture numbers edits that belong together, such as the values of one drag. Undo takes them back as one. */
export function nextGesture(): number {
  return ++latest;
}
