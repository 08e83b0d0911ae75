import { html, noChange, type PropertyValues } from 'lit';
import { state } from 'lit/decorators.js';
import { live } from 'lit/directives/live.js';
import { repeat } from 'lit/directives/repeat.js';
import type { Access, ShareDialogData, ShareDialogLink } from '../messages/generated';
import { address, refill, submitted, type FormValues } from './form-helpers';
import { flushAll } from '../editor/save-status';
import { widget, Widget, type EventOf, type PayloadOf } from '../messages/widget';

const LAST_DAY = '9999-12-31';

/** A link works through its last day, in the owner's time zone. */
const endOf = (day?: string): number | null => (day ? new Date(`${day}T23:59:59.999`).getTime() : null);
const dayOf = (millis: number | null): string => (millis === null ? '' : new Date(millis).toLocaleDateString('sv'));
const valueOf = (event: Event): string => (event.target as HTMLInputElement).value;

const accessOf = (value?: string): Access => (value === 'EDIT' ? 'EDIT' : 'VIEW');
const accesses = (chosen: Access): unknown =>
  html`<option value="VIEW" .selected=${live(chosen === 'VIEW')}>Viewer</option>
    <option value="EDIT" .selected=${live(chosen === 'EDIT')}>Editor</option>`;

/** This dialog manages the people and the links with which a notebook is shared. */
@widget('rb-share')
export class ShareDialog extends Widget<'rb-share'> {
  /** This says what is wrong with a date that could not be sent. */
  @state() private dateProblem = '';

  /** This link's date is being typed. Halfway it is some other date, so it is sent when the typing ends. */
  private typing?: string;

  /** Puts back what the form sent last, should the server refuse it. */
  private restoreForm?: () => void;

  protected override updated(changed: PropertyValues): void {
    if (changed.has('json') && this.data?.problem) this.restoreForm?.();
    this.querySelector('[role=alert]')?.scrollIntoView({ block: 'nearest' });
  }

  private send<E extends EventOf<'rb-share'>>(name: E, ...payload: PayloadOf<'rb-share', E>): void {
    this.dateProblem = '';
    this.restoreForm = undefined;
    this.emit(name, ...payload);
  }

  private submit(event: SubmitEvent, send: (values: FormValues) => void): void {
    const form = event.target as HTMLFormElement;
    const values = submitted(event);
    send(values);
    this.restoreForm = () => refill(form, values);
  }

  private addPerson(event: SubmitEvent): void {
    this.submit(event, ({ name = '', access }) => this.send('share', { name, access: accessOf(access) }));
  }

  private open(): void {
    void flushAll().then(() => this.send('open'));
    this.querySelector('dialog')?.showModal();
  }

  private people({ colleagues, shares }: ShareDialogData): unknown {
    return html`<h3>People</h3>
      ${shares.map(
        ({ name, access }) =>
          html`<div class="row">
            <span class="spacer">${name}</span>
            <select
              aria-label="Access of ${name}"
              @change=${(event: Event) => this.send('share', { name, access: accessOf(valueOf(event)) })}
            >
              ${accesses(access)}
            </select>
            <button aria-label="Remove ${name}" @click=${() => this.send('share', { name, access: 'NONE' })}>
              Remove
            </button>
          </div>`,
      )}
      <form class="row" @submit=${(event: SubmitEvent) => this.addPerson(event)}>
        <input
          class="spacer"
          name="name"
          list="colleagues"
          aria-label="Colleague"
          placeholder="A colleague's name"
          autocomplete="off"
          required
        />
        <datalist id="colleagues">${colleagues.map((name) => html`<option value=${name}></option>`)}</datalist>
        <select name="access" aria-label="Access">
          <option value="VIEW">Viewer</option>
          <option value="EDIT">Editor</option>
        </select>
        <button class="primary">Add</button>
      </form>`;
  }

  private setEnd(link: ShareDialogLink, field: HTMLInputElement): void {
    this.typing = undefined;
    if (!field.validity.valid) {
      field.value = dayOf(link.ends);
      this.dateProblem =
        'That is not a whole date, so the link ends as before. Give a day, a month and a year of four digits.';
    } else if (field.value !== dayOf(link.ends)) {
      this.send('end', { token: link.token, ends: endOf(field.value) });
    }
  }

  private endField(link: ShareDialogLink): unknown {
    const typing = (): boolean => this.typing === link.token;
    const set = (event: Event): void => this.setEnd(link, event.target as HTMLInputElement);
    const press = (event: KeyboardEvent): void => {
      if (event.key === 'Enter' && typing()) set(event);
      else if (/^(\d|Backspace|Delete|ArrowUp|ArrowDown)$/.test(event.key)) this.typing = link.token;
    };
    return html`<input
      type="date"
      max=${LAST_DAY}
      .value=${typing() ? noChange : live(dayOf(link.ends))}
      @keydown=${press}
      @change=${(event: Event) => typing() || set(event)}
      @blur=${(event: Event) => typing() && set(event)}
    />`;
  }

  private link(url: string, link: ShareDialogLink): unknown {
    const ended = link.ends !== null && link.ends < Date.now();
    return html`<div class="row link">
      ${address('Link', url, `/shared/${link.token}`)}
      <span class="spacer">${link.pinned ? 'Pinned version' : 'Latest version'}${ended ? ', ended' : ''}</span>
      <label>Until ${this.endField(link)}</label>
      <button @click=${() => this.send('revoke', link.token)}>Revoke</button>
    </div>`;
  }

  private addLink(event: SubmitEvent): void {
    this.submit(event, ({ version, day }) => this.send('link', { pinned: version === 'pinned', ends: endOf(day) }));
  }

  protected draw(data: ShareDialogData): unknown {
    const problem = this.dateProblem || data.problem;
    return html`<button data-icon="share" @click=${() => this.open()}><span>Share</span></button>
      <dialog aria-label="Share" closedby="any">
        <form method="dialog">
          <h2>Share</h2>
          <button class="tool" data-icon="x" aria-label="Close"></button>
        </form>
        ${problem ? html`<p role="alert">${problem}</p>` : ''} ${this.people(data)}
        <h3>Links</h3>
        <p class="note">Anybody with a link can read the notebook and move its sliders, but sees no answers.</p>
        ${repeat(
          data.links,
          ({ token }) => token,
          (link) => this.link(data.url, link),
        )}
        <form class="row" @submit=${(event: SubmitEvent) => this.addLink(event)}>
          <select class="spacer" name="version" aria-label="Version">
            <option value="latest">Always the latest version</option>
            <option value="pinned">Pinned to this version</option>
          </select>
          <label>Until <input type="date" name="day" max=${LAST_DAY} /></label>
          <button class="primary">Make a link</button>
        </form>
      </dialog>`;
  }
}
