/** These functions serve the forms for sharing, accounts and classes. */
import { html } from 'lit';

export type FormValues = Record<string, string | undefined>;

/** Returns a submitted form's values by name, and empties the form. */
export function submitted(event: SubmitEvent): FormValues {
  event.preventDefault();
  const form = event.target as HTMLFormElement;
  const values = Object.fromEntries(new FormData(form)) as Record<string, string>;
  form.reset();
  return values;
}

/** Puts values that were submitted back into their text fields and lists. */
export function refill(form: HTMLFormElement, values: FormValues): void {
  for (const field of form.querySelectorAll<HTMLInputElement | HTMLSelectElement>('input, select')) {
    field.value = values[field.name] ?? field.value;
  }
}

function copy(event: Event): void {
  const field = (event.target as Element).parentElement?.querySelector('input');
  field?.select();
  // Over plain HTTP there is no clipboard; the text is then selected for the keyboard.
  if (field && window.isSecureContext) void navigator.clipboard.writeText(field.value).catch(() => undefined);
}

/** Shows an address with a button that copies it. `url` is the server's public one, if it was given. */
export function address(label: string, url: string, path: string): unknown {
  return html`<span class="address">
    <input readonly aria-label=${label} .value=${(url || location.origin) + path} />
    <button class="tool" data-icon="copy" aria-label="Copy the link" title="Copy the link" @click=${copy}></button>
  </span>`;
}
