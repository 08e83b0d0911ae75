import { setSaveState, type Unsaved } from './save-status';
import { nextGesture } from './gesture';
import { endRescue, rescue, rescueAbandoned } from './rescue';
import { keep, kept } from './tab-store';

const PAUSE_MS = 250;

export interface Host {
  /** Resolves to why the text was not saved, or to '' if it was. */
  save(base: string, text: string, gesture: number): Promise<string>;
  /** Puts a text into History, and resolves to whether it is there. */
  setAside(text: string): Promise<boolean>;
  /** This is the latest text that the server has told us of. */
  saved: string;
  requestUpdate(): void;
  scrollIntoView(options: ScrollIntoViewOptions): void;
}

/**
 * A draft saves a cell's text as it is typed. Each save names the text that it started from, and the server refuses it
 * if the cell has moved on. Until it is saved, the text is also kept in the tab, where it outlives a reload.
 */
export class Draft implements Unsaved {
  text: string;
  refusal = '';
  private base: string;
  private timer = 0;
  private visit = nextGesture();
  private saving?: Promise<void>;

  constructor(
    private readonly key: string,
    private readonly host: Host,
  ) {
    const earlier = kept<[string, string]>(key);
    [this.base, this.text] = earlier ?? [host.saved, host.saved];
    if (earlier) this.type(this.text);
    endRescue(key);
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

  /** What is typed in one visit to the cell is one step of Undo. */
  async leave(): Promise<void> {
    await this.flush();
    this.visit = nextGesture();
  }

  reveal(): void {
    this.host.scrollIntoView({ block: 'end' });
  }

  retry(): void {
    this.refusal = '';
    void this.flush();
  }

  async keepMine(): Promise<void> {
    const theirs = this.host.saved;
    if (!(await this.host.setAside(theirs))) return;
    this.base = theirs;
    this.retry();
  }

  async takeTheirs(): Promise<void> {
    const mine = this.text;
    if (!(await this.host.setAside(mine))) rescue('History could not keep the text that you gave up:', mine);
    // Whoever has typed on meanwhile is asked again.
    if (this.text !== mine) return;
    this.base = this.text = this.host.saved;
    this.retry();
  }

  /** Stops saving, and shows what is unsaved, when the cell has left the page. */
  abandon(): void {
    clearTimeout(this.timer);
    if (this.text !== this.base) rescueAbandoned(this.key, this.text);
    this.base = this.text;
    setSaveState(this, 'saved');
  }

  get conflicts(): boolean {
    return this.host.saved !== this.base;
  }

  private async send(): Promise<void> {
    while (this.text !== this.base && !this.refusal) {
      const sent = this.text;
      this.refusal = await this.host.save(this.base, sent, this.visit);
      if (!this.refusal) this.base = sent;
    }
    this.report();
  }

  private report(): void {
    const dirty = this.text !== this.base;
    setSaveState(this, this.refusal ? 'refused' : dirty ? 'saving' : 'saved');
    keep(this.key, dirty ? [this.base, this.text] : undefined);
  }
}
