import { setSaveState, type Unsaved } from '../saving';
import { rescue } from './rescue';

const PAUSE_MS = 250;

export interface Host {
  /** Resolves to why the text was not saved, or to '' if it was. */
  save(base: string, text: string): Promise<string>;
  /** The latest text that the server has told us of. */
  saved: string;
  requestUpdate(): void;
}

/**
 * A cell's text on its way to the server. Each save names the text that it started from, and the server refuses it
 * if the cell has moved on. Until it is saved, the text is also kept in the tab, where it outlives a reload.
 */
export class Draft implements Unsaved {
  text: string;
  refusal = '';
  private base: string;
  private timer = 0;
  private saving?: Promise<void>;

  constructor(
    private readonly key: string,
    private readonly host: Host,
  ) {
    const kept = sessionStorage.getItem(key);
    [this.base, this.text] = kept ? (JSON.parse(kept) as [string, string]) : [host.saved, host.saved];
    if (kept) this.type(this.text);
  }

  type(text: string): void {
    this.text = text;
    this.report();
    clearTimeout(this.timer);
    this.timer = setTimeout(() => void this.flush(), PAUSE_MS);
  }

  flush(): Promise<void> {
    clearTimeout(this.timer);
    return (this.saving ??= this.send().finally(() => {
      this.saving = undefined;
      this.host.requestUpdate();
    }));
  }

  /** Takes up another tab's text, unless there is something here to lose. */
  follow(): void {
    if (this.text === this.base && !this.saving) this.base = this.text = this.host.saved;
  }

  keepMine(): void {
    this.base = this.host.saved;
    this.refusal = '';
    void this.flush();
  }

  takeTheirs(): void {
    this.text = this.host.saved;
    this.keepMine();
  }

  /** For a cell that has left the page. */
  abandon(): void {
    clearTimeout(this.timer);
    if (this.text !== this.base) rescue(this.text);
    this.base = this.text;
    setSaveState(this, 'saved');
  }

  get conflicts(): boolean {
    return this.host.saved !== this.base;
  }

  private async send(): Promise<void> {
    while (this.text !== this.base && !this.refusal) {
      const sent = this.text;
      this.refusal = await this.host.save(this.base, sent);
      if (!this.refusal) this.base = sent;
    }
    this.report();
  }

  private report(): void {
    const dirty = this.text !== this.base;
    setSaveState(this, this.refusal ? 'refused' : dirty ? 'saving' : 'saved');
    try {
      if (dirty) sessionStorage.setItem(this.key, JSON.stringify([this.base, this.text]));
      else sessionStorage.removeItem(this.key);
    } catch {
      // Too large for the browser's store; the warning on leaving the page still guards it.
      sessionStorage.removeItem(this.key);
    }
  }
}
