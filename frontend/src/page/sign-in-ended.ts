/** This module replaces the page with a notice when its sign-in ends. */
import { replacePage } from './notice-page';

export function announceSignInEnded(): void {
  replacePage(
    'Your sign-in has ended',
    'You signed out, your password or code was changed, or you were away for twelve hours.',
    'Sign in again',
  );
}

// The tab does not go on by itself: tabs that did so at once would each get a new cookie, and undo each other's.
window.addEventListener('sign-in-ended', announceSignInEnded);
