import { html } from 'lit';
import { customElement } from 'lit/decorators.js';
import { Fixture } from './widget';

/** Something with edits that the server has not confirmed. */
export interface Unsaved {
  flush(): Promise<void>;
}

const unsaved = new Map<Unsaved, 'saving' | 'refused'>();

export function setSaveState(source: Unsaved, state: 'saved' | 'saving' | 'refused'): void {
  if (state === 'saved') unsaved.delete(source);
  else unsaved.set(source, state);
  document.querySelector<SavedLabel>('rb-saved')?.requestUpdate();
}

export async function flushAll(): Promise<void> {
  await Promise.all([...unsaved.keys()].map((source) => source.flush()));
}

window.addEventListener('beforeunload', (event) => {
  if (unsaved.size > 0) event.preventDefault();
});

// An export, or the page that a link leads to, must hold the last keystroke too.
document.addEventListener(
  'click',
  (event) => {
    const link = (event.target as Element).closest<HTMLAnchorElement>('.bar a');
    if (link && event.isTrusted && unsaved.size > 0) {
      event.preventDefault();
      event.stopPropagation();
      void flushAll().then(() => link.click());
    }
  },
  true,
);

interface Connection {
  state: string;
  addStateChangeListener(listener: () => void): void;
  removeStateChangeListener(listener: () => void): void;
}

const connection = (): Connection | undefined =>
  (window as { Vaadin?: { connectionState?: Connection } }).Vaadin?.connectionState;

const isOffline = (): boolean => ['reconnecting', 'connection-lost'].includes(connection()?.state ?? '');

@customElement('rb-saved')
export class SavedLabel extends Fixture {
  private readonly redraw = (): void => this.requestUpdate();

  override connectedCallback(): void {
    super.connectedCallback();
    connection()?.addStateChangeListener(this.redraw);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    connection()?.removeStateChangeListener(this.redraw);
  }

  protected override render(): unknown {
    const refused = [...unsaved.values()].includes('refused');
    const waiting = unsaved.size > 0 && isOffline();
    const icon = refused || waiting ? 'warning' : unsaved.size ? 'refresh' : 'check';
    return html`<span data-icon=${icon}
      >${refused ? 'Not saved' : waiting ? 'Not saved yet: offline' : unsaved.size ? 'Saving…' : 'Saved'}</span
    >`;
  }
}
