import { html } from 'lit';
import { customElement } from 'lit/decorators.js';
import { live } from 'lit/directives/live.js';
import { address, submitted } from './forms';
import { flushAll } from './saving';
import { Widget } from './widget';

interface Link {
  token: string;
  pinned: boolean;
  ends: number | null;
}

interface Model {
  url: string;
  colleagues: string[];
  shares: { name: string; access: string }[];
  links: Link[];
  problem: string;
}

/** A link works through its last day, in the owner's time zone. */
const endOf = (day?: string): number | null => (day ? new Date(`${day}T23:59:59.999`).getTime() : null);
const dayOf = (millis: number | null): string => (millis === null ? '' : new Date(millis).toLocaleDateString('sv'));
const valueOf = (event: Event): string => (event.target as HTMLInputElement).value;

const accesses = (chosen: string): unknown =>
  html`<option value="VIEW" .selected=${live(chosen === 'VIEW')}>Viewer</option>
    <option value="EDIT" .selected=${live(chosen === 'EDIT')}>Editor</option>`;

@customElement('rb-share')
export class Share extends Widget<Model> {
  private open(): void {
    void flushAll().then(() => this.emit('open', true));
    this.querySelector('dialog')?.showModal();
  }

  private people({ colleagues, shares }: Model): unknown {
    return html`<h3>People</h3>
      ${shares.map(
        ({ name, access }) =>
          html`<div class="row">
            <span class="spacer">${name}</span>
            <select
              aria-label="Access of ${name}"
              @change=${(event: Event) => this.emit('share', { name, access: valueOf(event) })}
            >
              ${accesses(access)}
            </select>
            <button aria-label="Remove ${name}" @click=${() => this.emit('share', { name, access: 'NONE' })}>
              Remove
            </button>
          </div>`,
      )}
      <form class="row" @submit=${(event: SubmitEvent) => this.emit('share', submitted(event))}>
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

  private link(url: string, link: Link): unknown {
    const ended = link.ends !== null && link.ends < Date.now();
    return html`<div class="row link">
      ${address('Link', url, `/shared/${link.token}`)}
      <span class="spacer">${link.pinned ? 'Pinned version' : 'Latest version'}${ended ? ', ended' : ''}</span>
      <label
        >Until
        <input
          type="date"
          .value=${dayOf(link.ends)}
          @change=${(event: Event) => this.emit('end', { ...link, ends: endOf(valueOf(event)) })}
        />
      </label>
      <button @click=${() => this.emit('revoke', link.token)}>Revoke</button>
    </div>`;
  }

  private addLink(event: SubmitEvent): void {
    const { version, day } = submitted(event);
    this.emit('link', { token: '', pinned: version === 'pinned', ends: endOf(day) });
  }

  protected draw(model: Model): unknown {
    return html`<button data-icon="share" @click=${() => this.open()}><span>Share</span></button>
      <dialog aria-label="Share" closedby="any">
        <form method="dialog">
          <h2>Share</h2>
          <button class="tool" data-icon="x" aria-label="Close"></button>
        </form>
        ${model.problem ? html`<p role="alert">${model.problem}</p>` : ''} ${this.people(model)}
        <h3>Links</h3>
        <p class="note">Anybody with a link can read the notebook and move its sliders, but sees no answers.</p>
        ${model.links.map((link) => this.link(model.url, link))}
        <form class="row" @submit=${(event: SubmitEvent) => this.addLink(event)}>
          <select class="spacer" name="version" aria-label="Version">
            <option value="latest">Always the latest version</option>
            <option value="pinned">Pinned to this version</option>
          </select>
          <label>Until <input type="date" name="day" /></label>
          <button class="primary">Make a link</button>
        </form>
      </dialog>`;
  }
}
