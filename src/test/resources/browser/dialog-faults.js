// Given what the open dialog showed in a wide window, lists what is wrong with it in the present one.
({ dialog, parts }) => {
  const CONTROL = 'button, a[href], input, select, textarea, summary';
  const MIN_FIELD_WIDTH = 60;
  const frame = dialog.getBoundingClientRect();

  const nameOf = (part) =>
    (part.ariaLabel || part.labels?.[0]?.innerText || (part.matches('input, select, textarea') ? '' : part.textContent))
      .trim()
      .slice(0, 60);

  /** What a part holds may run past its own box; a field scrolls or shortens its text by itself. */
  function extent(part) {
    if (part.matches('input, select, textarea')) return part.getBoundingClientRect();
    const content = document.createRange();
    content.selectNodeContents(part);
    const [inner, outer] = [content, part].map((each) => each.getBoundingClientRect());
    return inner.width ? { left: Math.min(inner.left, outer.left), right: Math.max(inner.right, outer.right) } : outer;
  }

  function isClipped(part) {
    const { left, right } = extent(part);
    for (let outer = part; dialog.contains(outer); outer = outer.parentElement) {
      const box = outer.getBoundingClientRect();
      const cuts = outer === dialog || /hidden|clip/.test(getComputedStyle(outer).overflowX);
      if (cuts && (left < box.left - 1 || right > box.right + 1)) return true;
    }
    return false;
  }

  function faultOf(part) {
    const { width, height } = part.getBoundingClientRect();
    if (!part.checkVisibility({ visibilityProperty: true }) || width <= 1 || height <= 1) return 'is hidden';
    if (isClipped(part)) return 'is clipped';
    if (part.matches('input:not([type=checkbox], [type=radio]), select, textarea') && width < MIN_FIELD_WIDTH) {
      return 'is too narrow to use';
    }
    return part.matches(CONTROL) && !nameOf(part) ? 'has no name' : '';
  }

  const faults = parts
    .filter((part) => part.isConnected && faultOf(part))
    .map((part) => `<${part.localName}> "${nameOf(part)}" ${faultOf(part)}`);
  if (frame.left < 0 || frame.right > innerWidth) faults.push('the dialog is wider than the window');
  return faults;
}
