/** These functions show a short notice in the place of a whole page. */
import { html, nothing, render } from 'lit';

function reload(event: SubmitEvent): void {
  event.preventDefault();
  location.reload();
}

/** With a `button`, it offers to load the address afresh. */
export function noticePage(heading: string, words: string, button = ''): HTMLElement {
  const notice = document.createElement('main');
  notice.className = 'door';
  render(
    html`<a class="brand" href="/" router-ignore>Relibook</a>
      <form @submit=${reload}>
        <h1>${heading}</h1>
        <p>${words}</p>
        ${button ? html`<button class="primary">${button}</button>` : nothing}
      </form>`,
    notice,
  );
  return notice;
}

/** Replaces the page with a notice. Whatever was not saved is then shown, as for any cell that leaves. */
export function replacePage(heading: string, words: string, button: string): void {
  document.getElementById('outlet')?.replaceWith(noticePage(heading, words, button));
  document.title = `${heading} · Relibook`;
}
