import { html, nothing } from 'lit';
import { keyed } from 'lit/directives/keyed.js';
import type { QuestionOutputData } from '../messages/generated';
import { toJson } from '../messages/json';
import { widget, Widget } from '../messages/widget';

function outcome({ verdict, advice }: QuestionOutputData): string {
  return verdict ? { RIGHT: 'Right.', WRONG: 'Not that. Try again.', UNREADABLE: advice }[verdict] : '';
}

const rendered = (markup: string): unknown =>
  markup.trim() ? html`<rb-markdown .json=${toJson(markup)}></rb-markdown>` : nothing;

/** This element asks a question, and shows the server's verdict on the answer. */
@widget('rb-question')
export class Question extends Widget<'rb-question'> {
  private submit(event: SubmitEvent, version: number): void {
    event.preventDefault();
    const fields = new FormData(event.target as HTMLFormElement);
    this.emit('answer', { version, given: String(fields.get('choice') ?? fields.get('number') ?? '') });
  }

  /** The lock is an attribute, since a `:has` on every cell would slow down each redraw of a chart. */
  protected override updated(): void {
    this.closest('.cell')?.toggleAttribute('data-locked', this.data?.locked ?? false);
  }

  private fields(data: QuestionOutputData): unknown {
    const { choices, unit, verdict, given, chosen, tries, version, ready } = data;
    return html`<form @submit=${(event: SubmitEvent) => this.submit(event, version)}>
      ${choices.map(
        (choice, index) =>
          html`<label
            ><input
              type="radio"
              name="choice"
              value=${index}
              ?checked=${index === chosen}
              required
            />${rendered(choice)}</label
          >`,
      )}
      <div class="actions">
        ${choices.length ? nothing : html`<input name="number" aria-label="Your answer" autocomplete="off" value=${given} required /> ${unit}`}
        <button class="primary" ?disabled=${!ready}>Check</button>
        <output data-verdict=${verdict ?? nothing}>${keyed(tries, html`<span>${outcome(data)}</span>`)}</output>
      </div>
    </form>`;
  }

  protected draw(data: QuestionOutputData): unknown {
    const { prompt, hint, verdict, explanation, version, practice, corrected } = data;
    return html`${rendered(prompt)} ${keyed(version, this.fields(data))}
    ${corrected ? html`<p class="practice" role="status">Your teacher has just changed this question or its answer.</p>` : nothing}
    ${practice ? html`<p class="practice">Only practice: your teacher does not get this answer. Your class's copy opens from the top of this page.</p>` : nothing}
    ${
      hint.trim() && verdict !== 'RIGHT'
        ? html`<details>
            <summary>Hint</summary>
            ${rendered(hint)}
          </details>`
        : nothing
    }
    ${rendered(explanation)}`;
  }
}
