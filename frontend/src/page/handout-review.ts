/** This module tells a teacher what sending a handout's changes would do, so that they can agree to it. */
import { html, nothing } from 'lit';
import type { HandoutReview, HandoutReviewChange, HandoutReviewKind, HandoutReviewModel } from '../messages/generated';

const KINDS: Record<HandoutReviewKind, string> = {
  CORRECTED: 'corrected',
  REPLACED: 'replaced by a new question',
  ASKED_AGAIN: 'corrected, and asked again',
  RESTORED: 'as it was before',
  ADDED: 'new',
  REMOVED: 'removed',
};

const count = (number: number, thing: string): string => `${number} ${thing}${number === 1 ? '' : 's'}`;

function consequence({ kind, answered, marks }: HandoutReviewChange): string {
  if (kind === 'ADDED') return "It is added to every student's copy.";
  const given = `The answers of ${count(answered, 'student')}`;
  if (kind === 'CORRECTED') {
    if (!answered) return 'Nobody has answered it yet.';
    return marks.length
      ? `${given} are judged again, which changes ${count(marks.length, 'mark')}:`
      : `${given} keep their marks.`;
  }
  if (kind === 'RESTORED') {
    const since = answered ? ` ${given} to the one that it replaces no longer count.` : '';
    return `The class has had this question before, and the answers given then count again.${since}`;
  }
  const old = answered ? `${given} stay in a column of their own, and no longer count.` : 'Nobody has answered it yet.';
  if (kind === 'REMOVED') return `It is taken out of every student's copy. ${old}`;
  if (kind === 'REPLACED') return `Every student gets it in the place of the old one. ${old}`;
  return `The tries so far cannot be judged by the new key, so everybody answers afresh. ${old}`;
}

/** What follows from a change is known only once nothing stands in its way. */
function change(shown: HandoutReviewChange, sendable: boolean): unknown {
  const { kind, name, differences, marks } = shown;
  return html`<h4>${name || 'A question'} <small>${KINDS[kind]}</small></h4>
    <dl>
      ${differences.map(
        ({ field, before, after }) =>
          html`<dt>${field}</dt>
            <dd>
              ${before && html`<del>${before}</del>`}${before && after && ' → '}${after && html`<ins>${after}</ins>`}
            </dd>`,
      )}
    </dl>
    ${sendable ? html`<p>${consequence(shown)}</p>` : nothing}
    ${
      sendable && marks.length
        ? html`<ul>
            ${marks.map(({ student, given, right }) => html`<li>${student}: ${given} becomes <strong>${right ? 'right' : 'wrong'}</strong></li>`)}
          </ul>`
        : nothing
    }`;
}

function model({ name, questions }: HandoutReviewModel): unknown {
  return html`<h4>${name} <small>used by ${questions.join(', ')}</small></h4>
    <p>
      Every student gets this cell, and their History keeps what it replaces. Tries so far keep their marks, and later
      ones are judged by the new cell.
    </p>`;
}

export function reviewPanel(
  { changes, models, otherCells, obstacles }: HandoutReview,
  send: () => void,
  close: () => void,
): unknown {
  const changed = changes.length + models.length + otherCells.length > 0;
  return html`<section class="review" aria-label="Changes to send">
    ${changed ? [...changes.map((each) => change(each, !obstacles.length)), ...models.map(model)] : html`<p>The class has the notebook as it is now.</p>`}
    ${
      otherCells.length
        ? html`<h4>Other changes <small>${otherCells.join(', ')}</small></h4>
            <p>
              Only students who have not started get these. The others keep their own text, and their own values of
              parameters.
            </p>`
        : nothing
    }
    ${obstacles.map((obstacle) => html`<p role="alert">${obstacle}</p>`)}
    <div class="row">
      ${changed ? html`<button class="primary" ?disabled=${obstacles.length > 0} @click=${send}>Send to the class</button>` : nothing}
      <button @click=${close}>${changed ? 'Not now' : 'Close'}</button>
    </div>
  </section>`;
}
