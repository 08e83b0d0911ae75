import { html, render } from 'lit';

/** Shows text that can no longer be saved, because its cell was deleted or the right to edit it ended. */
export function rescue(text: string): void {
  const box = document.createElement('aside');
  box.className = 'conflict rescued';
  box.role = 'alert';
  render(
    html`<p>The cell that you were typing in is gone, or no longer yours to edit. This text was not saved:</p>
      <textarea readonly aria-label="Unsaved text" rows="6" .value=${text}></textarea>
      <button @click=${() => box.remove()}>Discard</button>`,
    box,
  );
  document.body.append(box);
}
