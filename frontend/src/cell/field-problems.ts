import { html } from 'lit';
import type { Outbox, Pending } from '../editor/outbox';
import { messageText } from '../messages/message-text';

/** Draws the problems that stand at a field. */
export function fieldProblems(messages: string[]): unknown {
  return messages.map((message) => html`<p class="problem at-field" role="alert">${messageText(message)}</p>`);
}

/** This class keeps the reasons for which the server refused a form's values, each until its value is mended. */
export class Refusals {
  private readonly reasons = new Map<string, { value: Pending; reason: string }>();

  /** Notes the server's answer to a value, which is empty if it was saved. Returns whether it was. */
  note(slot: string, value: Pending, reason: string): boolean {
    // A refused pick has sprung back, so its reason lasts only until the next change.
    for (const [other, earlier] of this.reasons) if (other === slot || !earlier.value.typed) this.reasons.delete(other);
    if (reason) this.reasons.set(slot, { value, reason });
    return !reason;
  }

  /** Lists the reasons that still hold for some of an outbox's slots. */
  of(outbox: Outbox, meant: (slot: string) => boolean): string[] {
    return [...this.reasons]
      .filter(([slot, { value }]) => meant(slot) && (!value.typed || outbox.value(slot) === value.text))
      .map(([, { reason }]) => reason);
  }
}
