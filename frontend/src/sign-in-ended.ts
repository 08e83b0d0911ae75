/** Takes the page away when its sign-in ends. Whatever was not saved is then shown, as for any cell that leaves. */
import { html, render } from 'lit';

// The tab does not go on by itself: tabs that did so at once would each get a new cookie, and undo each other's.
window.addEventListener('sign-in-ended', () => {
  const notice = document.createElement('main');
  notice.className = 'door';
  render(
    html`<a class="brand" href="/" router-ignore>Relibook</a>
      <form @submit=${goOn}>
        <h1>Your sign-in has ended</h1>
        <p>You signed out, changed your password, or were away for twelve hours.</p>
        <button class="primary">Sign in again</button>
      </form>`,
    notice,
  );
  document.getElementById('outlet')?.replaceWith(notice);
  document.title = 'Signed out · Relibook';
});

function goOn(event: SubmitEvent): void {
  event.preventDefault();
  location.reload();
}
