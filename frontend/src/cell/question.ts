import { html, nothing } from 'lit';
import { customElement } from 'lit/decorators.js';
import { keyed } from 'lit/directives/keyed.js';
import { Widget } from '../messages/widget';

interface Model {
  prompt: string;
  choices: string[];
  unit: string;
  hint: string;
  verdict: 'RIGHT' | 'WRONG' | 'UNREADABLE' | null;
  advice: string;
  given: string;
  chosen: number;
  explanation: string;
  tries: number;
  version: number;
  ready: boolean;
  locked: boolean;
  practice: boolean;
  corrected: boolean;
}

function outcome({ verdict, advice }: Model): string {
  return verdict ? { RIGHT: 'Right.', WRONG: 'Not that. Try again.', UNREADABLE: advice }[verdict] : '';
}

const rendered = (markup: string): unknown =>
  markup.trim() ? html`<rb-markdown .json=${JSON.stringify(markup)}></rb-markdown>` : nothing;

@customElement('rb-question')
export class Question extends Widget<Model> {
  private submit(event: SubmitEvent, version: number): void {
    event.preventDefault();
    const fields = new FormData(event.target as HTMLFormElement);
    this.emit('answer', { version, given: fields.get('choice') ?? fields.get('number') });
  }

  /** An attribute, since a `:has` on every cell would slow down each redraw of a chart. */
  protected override updated(): void {
    this.closest('.cell')?.toggleAttribute('data-locked', this.model?.locked ?? false);
  }

  private fields(model: Model): unknown {
    const { choices, unit, verdict, given, chosen, tries, version, ready } = model;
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
        <output data-verdict=${verdict ?? nothing}>${keyed(tries, html`<span>${outcome(model)}</span>`)}</output>
      </div>
    </form>`;
  }

  protected draw(model: Model): unknown {
    const { prompt, hint, verdict, explanation, version, practice, corrected } = model;
    return html`${rendered(prompt)} ${keyed(version, this.fields(model))}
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
