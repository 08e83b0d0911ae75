import { html, type LitElement, type ReactiveController } from 'lit';
import { live } from 'lit/directives/live.js';
import { setSaveState, type Unsaved } from './save-status';
import { nextGesture } from './gesture';
import { endRescue, rescue, rescueAbandoned } from './rescue';
import { keep, kept } from './tab-store';

export interface Pending {
  text: string;
  typed: boolean;
  /** For typed text, this is what the field held when the typing began, or when it was last refused. */
  base: string | null;
  /** Values with the same number come from one drag. */
  gesture: number;
  state: 'typing' | 'saving' | 'refused';
}

export interface TextField {
  slot: string;
  saved: string;
  label: string;
  placeholder?: string;
  className?: string;
  multiline?: boolean;
  /** Returns why the text cannot be sent, or ''. */
  check?(text: string): string;
  /** If this is true, refused text gives way to the saved one, where it would otherwise stay to be mended. */
  reverts?: boolean;
}

/**
 * An outbox holds the values of an element's controls until the server has confirmed them, each in a slot that names
 * its control. It sends one at a time, and then only the latest. They are kept in the tab, and sent again after a reload.
 */
export class Outbox implements Unsaved, ReactiveController {
  private readonly pending = new Map<string, Pending>();
  private readonly fields = new Map<string, TextField>();
  private key?: string;
  private sending?: Promise<void>;

  /** `send` resolves to whether the value was saved. If not, the server has said why. */
  constructor(
    private readonly host: LitElement,
    private readonly send: (slot: string, value: Pending) => Promise<boolean>,
  ) {
    host.addController(this);
  }

  get slots(): string[] {
    return [...this.pending.keys()];
  }

  value(slot: string): string | undefined {
    return this.pending.get(slot)?.text;
  }

  /** Sends a value that was picked, not typed. */
  set(slot: string, text: string, gesture = nextGesture()): void {
    this.pending.set(slot, { text, typed: false, base: null, gesture, state: 'saving' });
    void this.deliver();
  }

  flush(): Promise<void> {
    for (const [slot, { state }] of this.pending) if (state === 'typing') this.finish(slot);
    return this.deliver();
  }

  reveal(): void {
    const [slot = ''] = [...this.pending].find(([, { state }]) => state === 'refused') ?? [];
    (this.host.closest('.cell') ?? this.host).scrollIntoView({ block: 'center' });
    const field = this.element(slot);
    field?.focus();
    if (field?.validity.valid) field.setCustomValidity('Not saved. Mend it and press Enter, or press Esc to drop it.');
    field?.reportValidity();
  }

  /** Draws a field whose text is saved on Enter, and when it loses the focus. */
  field(field: TextField): unknown {
    const { slot, label, className = '' } = field;
    this.fields.set(slot, field);
    const value = live(this.value(slot) ?? field.saved);
    const refused = this.pending.get(slot)?.state === 'refused';
    const input = (event: Event): void => this.type(field, event.target as HTMLInputElement);
    const key = (event: KeyboardEvent): void => this.press(field, event);
    const leave = (): void => {
      if (this.pending.get(slot)?.state === 'typing') this.commit(slot);
    };
    return field.multiline
      ? html`<textarea
          spellcheck="false"
          data-slot=${slot}
          aria-label=${label}
          aria-invalid=${refused}
          .value=${value}
          @input=${input}
          @keydown=${key}
          @blur=${leave}
        ></textarea>`
      : html`<input
          type="text"
          class=${className}
          spellcheck="false"
          autocomplete="off"
          data-slot=${slot}
          aria-label=${label}
          aria-invalid=${refused}
          placeholder=${field.placeholder ?? ''}
          .value=${value}
          @input=${input}
          @keydown=${key}
          @blur=${leave}
        />`;
  }

  hostUpdated(): void {
    if (this.key === undefined) return this.resume();
    for (const [slot, { text, state }] of this.pending) {
      if (state !== 'saving' && !this.element(slot)) {
        this.pending.delete(slot);
        rescue('The field that you were typing in is no longer there. This text was not saved:', text);
        this.report();
      }
    }
  }

  hostDisconnected(): void {
    // A cell that is moved is taken out and put back at once.
    setTimeout(() => {
      if (this.host.isConnected) return;
      const typed = [...this.pending.values()].filter((value) => value.typed);
      if (typed.length && this.key) rescueAbandoned(this.key, typed.map(({ text }) => text).join('\n'));
      this.pending.clear();
      setSaveState(this, 'saved');
    });
  }

  private resume(): void {
    const notebook = this.host.closest<HTMLElement>('[data-notebook]')?.dataset.notebook;
    // A reader's values are not stored anywhere, and last only as long as the page.
    this.key = notebook ? [notebook, this.host.closest('.cell')?.id, this.host.localName].join('/') : '';
    const earlier = kept<[string, Pending][]>(this.key);
    if (!earlier) return;
    endRescue(this.key);
    for (const [slot, value] of earlier) this.pending.set(slot, value);
    void this.flush();
  }

  private element(slot: string): HTMLInputElement | null {
    return this.host.querySelector(`[data-slot="${CSS.escape(slot)}"]`);
  }

  private type({ slot, saved }: TextField, input: HTMLInputElement): void {
    const earlier = this.pending.get(slot);
    // What this tab is sending is no surprise to ask about.
    const base = earlier ? (earlier.state === 'saving' ? null : earlier.base) : saved;
    input.setCustomValidity('');
    this.pending.set(slot, { text: input.value, typed: true, base, gesture: nextGesture(), state: 'typing' });
    this.report();
  }

  private press({ slot, multiline }: TextField, event: KeyboardEvent): void {
    const state = this.pending.get(slot)?.state;
    const enters = event.key === 'Enter' && !event.isComposing && (!multiline || state === 'refused');
    if (enters && (state === 'typing' || state === 'refused')) {
      event.preventDefault();
      this.commit(slot);
    } else if (event.key === 'Escape' && state === 'refused') {
      this.element(slot)?.setCustomValidity('');
      this.pending.delete(slot);
      this.report();
    }
  }

  private commit(slot: string): void {
    this.finish(slot);
    void this.deliver();
  }

  private finish(slot: string): void {
    const value = this.pending.get(slot);
    if (!value) return;
    const field = this.fields.get(slot);
    const fault = field?.check?.(value.text) ?? '';
    this.element(slot)?.setCustomValidity(fault);
    if (fault) this.element(slot)?.reportValidity();
    if (value.text === value.base) this.pending.delete(slot);
    else value.state = fault ? 'refused' : 'saving';
  }

  private deliver(): Promise<void> {
    this.report();
    return (this.sending ??= this.sendAll());
  }

  private next(): [string, Pending] | undefined {
    return [...this.pending].find(([, { state }]) => state === 'saving');
  }

  private async sendAll(): Promise<void> {
    // So that `sending` is set before it is cleared.
    if (!this.next()) await Promise.resolve();
    for (let next = this.next(); next; next = this.next()) {
      const [slot, value] = next;
      const saved = await this.send(slot, value);
      // A refusal comes with what the field holds now.
      if (!saved) await this.host.updateComplete;
      if (this.pending.get(slot) !== value) continue;
      if (saved || !value.typed || this.fields.get(slot)?.reverts) this.pending.delete(slot);
      else Object.assign(value, { state: 'refused', base: this.fields.get(slot)?.saved ?? value.base });
      this.report();
    }
    this.sending = undefined;
  }

  private report(): void {
    const states = [...this.pending.values()].map(({ state }) => state);
    setSaveState(this, (['refused', 'saving', 'typing'] as const).find((state) => states.includes(state)) ?? 'saved');
    keep(this.key ?? '', states.length ? [...this.pending] : undefined);
    this.host.requestUpdate();
  }
}
