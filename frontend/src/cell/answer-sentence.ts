import { html, nothing } from 'lit';
import type { AnswerSentenceData, AnswerSentencePiece } from '../messages/generated';
import { widget, Widget } from '../messages/widget';
import { askable } from './figures';

function piece({ text, exact, place }: AnswerSentencePiece): unknown {
  return exact ? html`<strong title=${exact}>${askable(text, place)}</strong>` : text;
}

/** This element shows the sentence that opens a result. */
@widget('rb-answer')
export class AnswerSentence extends Widget<'rb-answer'> {
  protected draw({ pieces }: AnswerSentenceData): unknown {
    return pieces.length ? html`<p class="result-answer">${pieces.map(piece)}</p>` : nothing;
  }
}
