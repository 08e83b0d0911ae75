import { nothing } from 'lit';
import { flushAll } from '../../editor/save-status';
import { widget, Widget, type EventOf, type PayloadOf } from '../../messages/widget';

/** This element draws nothing. It takes the edits of a plot plan from the map beside it to the server. */
@widget('rb-plan-editor')
export class PlanEditor extends Widget<'rb-plan-editor'> {
  private readonly waiting: (() => void)[] = [];

  /** Resolves once the server has made or refused the edit. */
  async send<E extends EventOf<'rb-plan-editor'>>(name: E, ...payload: PayloadOf<'rb-plan-editor', E>): Promise<void> {
    // The edit changes the text, so the server must first have all that was typed.
    await flushAll();
    return new Promise((resolve) => {
      this.waiting.push(resolve);
      this.emit(name, ...payload);
    });
  }

  protected draw(): unknown {
    return nothing;
  }

  protected override updated(): void {
    // The new map came with the answer, and is drawn by the next frame.
    for (const resolve of this.waiting.splice(0)) requestAnimationFrame(() => resolve());
  }
}
