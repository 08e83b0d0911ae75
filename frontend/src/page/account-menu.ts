import { html } from 'lit';
import type { AccountMenuData } from '../messages/generated';
import { widget, Widget } from '../messages/widget';

const meta = (name: string): string => document.querySelector<HTMLMetaElement>(`meta[name=${name}]`)?.content ?? '';

/** This menu shows who is signed in, or a link for signing in. */
@widget('rb-account')
export class AccountMenu extends Widget<'rb-account'> {
  protected draw({ name, kind, login }: AccountMenuData): unknown {
    if (kind === 'STRANGER') return html`<a class="button" href=${login} router-ignore>Sign in</a>`;
    return html`<button
        class="tool"
        data-icon="user"
        popovertarget="account"
        aria-label="Account"
        title=${name}
      ></button>
      <form id="account" popover method="post" action="/logout">
        <strong>${name}</strong>
        ${kind === 'ADMINISTRATOR' ? html`<a class="button quiet" href="accounts">Accounts</a>` : ''}
        ${kind === 'STUDENT' ? '' : html`<a class="button quiet" href="/password" router-ignore>Change password</a>`}
        <input type="hidden" name="_csrf" value=${meta('_csrf')} />
        <button class="quiet">Sign out</button>
      </form>`;
  }
}
