import { nothing } from 'lit';
import { cellOf } from '../cell/navigation';
import { flushAll } from '../editor/save-status';
import { openFields, openRow } from '../form/open-fields';
import type { Path } from '../form/paths';
import type { Diagram, Gesture, PictureEditorReply } from '../messages/generated';
import { fromJson, toJson } from '../messages/json';
import { widget, Widget } from '../messages/widget';
import type { DiagramList } from './diagram-list';
import type { PictureHost } from './picture-host';

/** A form may take this long to unfold a field and put the cursor into it. */
const OPENING_MS = 1500;

function withIndices(path: readonly string[]): Path {
  return path.map((step) => (/^(0|[1-9]\d*)$/.test(step) ? Number(step) : step));
}

/** This element draws nothing. It is the host of the diagrams beside it, which makes them editable. */
@widget('rb-picture-editor')
export class PictureEditor extends Widget<'rb-picture-editor'> implements PictureHost {
  /** These wait for the replies to the gestures that have been sent, oldest first. */
  private readonly waiting: ((reply: PictureEditorReply) => void)[] = [];
  private answered = 0;

  open(path: readonly string[], keeper?: HTMLElement): void {
    const cell = cellOf(this);
    if (!cell || path.length === 0) return;
    if (keeper) keepFocus(cell, keeper);
    openFields(cell, withIndices(path));
  }

  openRow(path: readonly string[]): void {
    const cell = cellOf(this);
    if (cell && path.length > 0) openRow(cell, withIndices(path));
  }

  async send(gesture: Gesture): Promise<PictureEditorReply> {
    // The gesture changes the text, so the server must first have all that was typed.
    await flushAll();
    return new Promise((resolve) => {
      this.waiting.push(resolve);
      this.emit('gesture', gesture);
    });
  }

  async preview(gesture: Gesture): Promise<Diagram[]> {
    return fromJson(await this.$server.preview(toJson(gesture))).diagrams;
  }

  protected draw(): unknown {
    return nothing;
  }

  protected override updated(): void {
    const diagrams = this.parentElement?.querySelector<DiagramList>('rb-diagrams');
    if (diagrams) diagrams.host = this;
    const reply = this.data;
    if (!reply) return;
    const answered = this.waiting.splice(0, reply.answered - this.answered);
    this.answered = reply.answered;
    // The new picture and the new form came with the reply, and are drawn by the next frame.
    requestAnimationFrame(() => answered.forEach((resolve) => resolve(reply)));
  }
}

/**
 * Takes the focus back from the fields that are about to open, unless the user has gone on to something else. The page
 * scrolls to them only if the selected part and the tools stay in view.
 */
function keepFocus(cell: HTMLElement, keeper: HTMLElement): void {
  const done = new AbortController();
  const scrolled = window.scrollY;
  const options = { capture: true, signal: AbortSignal.any([done.signal, AbortSignal.timeout(OPENING_MS)]) };
  for (const type of ['pointerdown', 'keydown']) document.addEventListener(type, () => done.abort(), options);
  cell.addEventListener(
    'focusin',
    ({ target }) => {
      if (!(target instanceof Element) || target.closest('rb-diagrams')) return;
      keeper.focus({ preventScroll: true });
      requestAnimationFrame(() => {
        const top = keeper.querySelector('[aria-selected=true]')?.getBoundingClientRect().top ?? Infinity;
        if (top < parseFloat(getComputedStyle(document.documentElement).scrollPaddingTop))
          window.scrollTo({ top: scrolled });
      });
    },
    options,
  );
}
