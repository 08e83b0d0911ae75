import { html } from 'lit';
import type { AccountListData, AccountsAccount } from '../messages/generated';
import { address, submitted } from './form-helpers';
import { widget, Widget } from '../messages/widget';

/** This element lists the accounts for an administrator, with a form that invites somebody. */
@widget('rb-accounts')
export class AccountList extends Widget<'rb-accounts'> {
  private invite(event: SubmitEvent): void {
    const { name = '', administrator } = submitted(event);
    this.emit('invite', { name, administrator: Boolean(administrator) });
  }

  private row(account: AccountsAccount, self: boolean): unknown {
    const { name, administrator, waiting, disabled } = account;
    const facts = [
      administrator ? 'Administrator' : 'Member',
      disabled ? 'disabled' : waiting && 'has no password yet',
      self && 'you',
    ];
    return html`<div class="listing">
      <div class="words"><span class="title">${name}</span><span>${facts.filter(Boolean).join(' · ')}</span></div>
      <button ?hidden=${self || disabled} @click=${() => this.emit('reset', account)}>
        ${waiting ? 'New link' : 'Reset password'}
      </button>
      <button ?hidden=${self} @click=${() => this.emit('disable', account)}>${disabled ? 'Enable' : 'Disable'}</button>
    </div>`;
  }

  protected draw({ url, self, accounts, invited, token }: AccountListData): unknown {
    return html`<form class="section-head" @submit=${(event: SubmitEvent) => this.invite(event)}>
        <input name="name" aria-label="Name" placeholder="A colleague's name" autocomplete="off" required />
        <label><input type="checkbox" name="administrator" /> Administrator</label>
        <button class="primary" data-icon="plus">Invite</button>
      </form>
      ${
        token
          ? html`<div class="notice" role="status">
              Give this link to ${invited}, to choose a password with. It works once, for a week, and is not shown
              again. ${address('One-time link', url, `/welcome/${token}`)}
            </div>`
          : ''
      }
      <div class="listings">${accounts.map((account) => this.row(account, account.id === self))}</div>`;
  }
}
