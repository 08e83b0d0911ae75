import { html } from 'lit';
import { customElement } from 'lit/decorators.js';
import { PlainElement } from '../messages/widget';

const KEY = 'relibook-theme';
const system = matchMedia('(prefers-color-scheme: dark)');

function wantsDark(): boolean {
  return (localStorage.getItem(KEY) ?? (system.matches ? 'dark' : 'light')) === 'dark';
}

function apply(): void {
  document.documentElement.dataset.theme = wantsDark() ? 'dark' : 'light';
  window.dispatchEvent(new Event('theme'));
}

function toggle(): void {
  localStorage.setItem(KEY, wantsDark() ? 'light' : 'dark');
  apply();
}

system.addEventListener('change', apply);
window.addEventListener('storage', apply);
apply();

/** This button switches between the light and the dark theme. */
@customElement('rb-theme')
export class ThemeSwitch extends PlainElement {
  protected override render(): unknown {
    const label = 'Switch between light and dark';
    return html`<button class="tool" data-icon="theme" aria-label=${label} title=${label} @click=${toggle}></button>`;
  }
}
