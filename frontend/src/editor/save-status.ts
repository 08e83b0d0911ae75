import { html } from 'lit';
import { customElement } from 'lit/decorators.js';
import { PlainElement } from '../messages/widget';

/** A draft or an outbox implements this while it has edits that the server has not confirmed. */
export interface Unsaved {
  flush(): Promise<void>;
  /** Brings what was refused into view. */
  reveal(): void;
}

/** `typing` is for text that waits for Enter, or for its field to lose the focus. */
type SaveState = 'saved' | 'typing' | 'saving' | 'refused';

const unsaved = new Map<Unsaved, SaveState>();

export function setSaveState(source: Unsaved, state: SaveState): void {
  if (state === 'saved') unsaved.delete(source);
  else unsaved.set(source, state);
  document.querySelector<SaveStatus>('rb-saved')?.requestUpdate();
}

export async function flushAll(): Promise<void> {
  await Promise.all([...unsaved.keys()].map((source) => source.flush()));
}

export const hasUnsaved = (): boolean => unsaved.size > 0;

// An export, an undo, or the page that a link leads to, must come after the last keystroke.
document.addEventListener(
  'click',
  (event) => {
    const control = (event.target as Element).closest<HTMLElement>(
      '.bar a, [data-command=undo], [data-command=redo], rb-history > button',
    );
    if (control && event.isTrusted && hasUnsaved()) {
      event.preventDefault();
      event.stopPropagation();
      void flushAll().then(() => control.click());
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

function currentStatus(): [icon: string, words: string] {
  const states = [...unsaved.values()];
  if (isOffline()) return ['warning', states.length ? 'Not saved yet: offline' : 'Offline'];
  if (states.includes('refused')) return ['warning', 'Not saved'];
  if (states.includes('saving')) return ['refresh', 'Saving…'];
  return states.length ? ['pencil', 'Not saved yet'] : ['check', 'Saved'];
}

/** This label in the bar says whether every edit has been saved. */
@customElement('rb-saved')
export class SaveStatus extends PlainElement {
  private readonly redraw = (): void => this.requestUpdate();

  /** The server calls this before it leaves a notebook, as on Back. */
  flush(): Promise<void> {
    return flushAll();
  }

  override connectedCallback(): void {
    super.connectedCallback();
    connection()?.addStateChangeListener(this.redraw);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    connection()?.removeStateChangeListener(this.redraw);
  }

  protected override render(): unknown {
    const [icon, words] = currentStatus();
    const label = html`<span data-icon=${icon}>${words}</span>`;
    const [refused] = [...unsaved].find(([, state]) => state === 'refused') ?? [];
    return refused
      ? html`<button title="Show what is not saved" @click=${() => refused.reveal()}>${label}</button>`
      : label;
  }
}
