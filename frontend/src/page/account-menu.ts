import { html } from 'lit';
import { customElement } from 'lit/decorators.js';
import { Widget } from '../messages/widget';

interface Model {
  name: string;
  kind: 'STRANGER' | 'STUDENT' | 'MEMBER' | 'ADMINISTRATOR';
  login: string;
}

const meta = (name: string): string => document.querySelector<HTMLMetaElement>(`meta[name=${name}]`)?.content ?? '';

@customElement('rb-account')
export class AccountMenu extends Widget<Model> {
  protected draw({ name, kind, login }: Model): unknown {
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

/** The other editors who have the notebook open. */
@customElement('rb-peers')
export class PeerList extends Widget<string[]> {
  protected draw(names: string[]): unknown {
    return names.map(
      (name) => html`<span role="img" aria-label="${name} is here" title="${name} is here">${[...name][0]}</span>`,
    );
  }
}
