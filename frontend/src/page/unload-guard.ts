/**
 * This module guards unsaved edits when the page is left. The browser asks a person who leaves. It must not ask when the page has to
 * leave because its session is gone, since whoever chose to stay would be left in a dead tab.
 */
import { keepsAll } from '../editor/tab-store';
import { replacePage } from './notice-page';
import { flushAll, hasUnsaved } from '../editor/save-status';
import { announceSignInEnded } from './sign-in-ended';

interface NavigateEvent extends Event {
  navigationType: string;
  userInitiated: boolean;
  destination: { url: string };
}

let reloading = false;

(window as { navigation?: EventTarget }).navigation?.addEventListener('navigate', (event) => {
  const { navigationType, userInitiated, destination } = event as NavigateEvent;
  if (userInitiated || !hasUnsaved()) return;
  if (new URL(destination.url).pathname === '/login') {
    event.preventDefault();
    announceSignInEnded();
  } else if (navigationType === 'reload' && keepsAll()) {
    reloading = true;
  } else if (navigationType === 'reload') {
    event.preventDefault();
    replacePage('This page must be loaded afresh', 'Copy your unsaved text first.', 'Reload');
  }
});

window.addEventListener('beforeunload', (event) => {
  if (hasUnsaved() && !reloading) event.preventDefault();
  reloading = false;
  void flushAll();
});
