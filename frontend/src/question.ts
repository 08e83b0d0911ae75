import { html, nothing } from 'lit';
import { customElement } from 'lit/decorators.js';
import { keyed } from 'lit/directives/keyed.js';
import { Widget } from './widget';

interface Model {
  prompt: string;
  choices: string[];
  unit: string;
  hint: string;
  verdict: keyof typeof VERDICTS | null;
  given: string;
  chosen: number;
  explanation: string;
  tries: number;
  ready: boolean;
}

const VERDICTS = {
  RIGHT: 'Right.',
  WRONG: 'Not that. Try again.',
  UNREADABLE: 'Give a number, such as 0.25, 1500 or 2e-4.',
};

const rendered = (markup: string): unknown =>
  markup.trim() ? html`<rb-markdown .json=${JSON.stringify(markup)}></rb-markdown>` : nothing;

@customElement('rb-question')
export class Question extends Widget<Model> {
  private submit(event: SubmitEvent): void {
    event.preventDefault();
    const fields = new FormData(event.target as HTMLFormElement);
    if (fields.has('choice')) this.emit('choose', Number(fields.get('choice')));
    else this.emit('answer', fields.get('number'));
  }

  protected draw({ prompt, choices, unit, hint, verdict, given, chosen, explanation, tries, ready }: Model): unknown {
    return html`${rendered(prompt)}
      <form @submit=${(event: SubmitEvent) => this.submit(event)}>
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
          <output data-verdict=${verdict ?? nothing}
            >${keyed(tries, html`<span>${verdict ? VERDICTS[verdict] : ''}</span>`)}</output
          >
        </div>
      </form>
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
