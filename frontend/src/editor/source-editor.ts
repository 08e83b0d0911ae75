import { html } from 'lit';
import { property } from 'lit/decorators.js';
import type { SourceEditorData } from '../messages/generated';
import { widget, Widget } from '../messages/widget';
import type { CodeView } from './code-view';
import { Draft } from './draft';
import { flushAll } from './save-status';

/** This element edits a cell's text. It is plain text until it comes into view, and CodeMirror from then on. */
@widget('rb-editor')
export class SourceEditor extends Widget<'rb-editor'> {
  @property({ attribute: false }) saved = '';

  private draft?: Draft;
  private view?: CodeView;
  private loading?: Promise<void>;

  save(base: string, text: string, gesture: number): Promise<string> {
    return this.$server.save(base, text, gesture);
  }

  setAside(text: string): Promise<boolean> {
    return this.$server.setAside(text);
  }

  /** Line 0 leaves the cursor where it is. */
  async focusAt(line: number, column: number): Promise<void> {
    await this.updateComplete;
    await this.load();
    this.view?.focusAt(line, column);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    // A cell that is moved is taken out and put back at once.
    setTimeout(() => {
      if (this.isConnected) return;
      this.view?.destroy();
      this.draft?.abandon();
    });
  }

  private load(): Promise<void> {
    return (this.loading ??= import('./code-view').then(({ CodeView }) => {
      const { data, draft } = this;
      const parent = this.querySelector('.code');
      if (!data || !draft || !parent) return;
      this.view = new CodeView(parent, draft, data.language, data.label, {
        complete: (text, offset) => this.$server.complete(text, offset),
        explain: (text, offset) => this.$server.explain(text, offset),
        inputAt: (text, offset) => this.$server.inputAt(text, offset),
        // The offset is into the text as it is here, so that must be saved first.
        addGoal: (offset) => void flushAll().then(() => this.emit('goal', offset)),
      });
      this.requestUpdate();
    }));
  }

  protected override updated(): void {
    if (!this.data || !this.draft) return;
    if (this.seen) void this.load();
    this.view?.showText(this.draft.text);
    if (this.draft.text === this.saved) this.view?.showMarks(this.data.marks);
  }

  private refusal(draft: Draft): unknown {
    if (!draft.conflicts) {
      return html`<div class="conflict" role="alert">
        <p>${draft.refusal}</p>
        <button @click=${() => draft.retry()}>Try again</button>
      </div>`;
    }
    return html`<div class="conflict" role="alert">
      <p>This cell was changed elsewhere while you were typing, so your text is not saved yet. The other text is:</p>
      <pre>${this.saved}</pre>
      <button @click=${() => draft.keepMine()}>Keep mine</button>
      <button @click=${() => draft.takeTheirs()}>Take theirs</button>
      <span>History keeps the one that you give up.</span>
    </div>`;
  }

  protected draw(data: SourceEditorData): unknown {
    const draft = (this.draft ??= new Draft(data.key, this));
    draft.follow();
    return html`<div class="code"></div>
      ${this.view ? '' : html`<pre class="plain">${draft.text.slice(0, 5000)}</pre>`}
      ${draft.refusal ? this.refusal(draft) : ''}`;
  }
}
