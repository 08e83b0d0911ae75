import { html, nothing } from 'lit';
import type { FigureMenuEntry, ResultSummaryCases, ResultSummaryData, ResultSummaryItem } from '../messages/generated';
import { messageText } from '../messages/message-text';
import { widget, Widget } from '../messages/widget';
import './answer-sentence';
import { menuOf } from './figure-menu';
import { askable, targetMark } from './figures';
import './table-list';

function figure({ headline: { text, unit, exact, aside, mark }, place }: ResultSummaryItem): unknown {
  const number = html`<span class="figure" title=${exact}
    >${askable(text, place)}<span class="unit">${unit}</span></span
  >`;
  return html`<span class="reading-line"
    >${targetMark(mark)}${number}${aside ? html`<small>${aside}</small>` : nothing}</span
  >`;
}

function headline(item: ResultSummaryItem): unknown {
  return html`<div class="headline"><span>${item.headline.label}</span>${figure(item)}</div>`;
}

function comparison({ caption, names, rows }: ResultSummaryCases): unknown {
  const entry = (item: ResultSummaryItem): unknown =>
    html`<td>${figure(item)}<span class="change">${item.change}</span></td>`;
  return html`<div class="case-comparison">
    <div class="result-table" tabindex="0" role="group" aria-label="Cases side by side">
      <table>
        <caption>
          ${caption}
        </caption>
        <thead>
          <tr>
            <td></td>
            ${names.map((name) => html`<th scope="col">${name}</th>`)}
          </tr>
        </thead>
        <tbody>
          ${rows.map(
            ({ label, items }) =>
              html`<tr>
                <th scope="row">${label}</th>
                ${items.map(entry)}
              </tr>`,
          )}
        </tbody>
      </table>
    </div>
  </div>`;
}

/** This element shows a result's headline figures or its cases, how accurate they are, and what can be asked next. */
@widget('rb-summary')
export class ResultSummary extends Widget<'rb-summary'> {
  private offer({ label, icon }: FigureMenuEntry): unknown {
    return html`<button class="quiet" data-icon=${icon} @click=${() => menuOf(this)?.emit('start', label)}>
      ${label}
    </button>`;
  }

  protected draw({ headlines, cases, accuracy, note, offers }: ResultSummaryData): unknown {
    const remark = note ? html`<div class="accuracy">${messageText(note)}</div>` : nothing;
    if (!accuracy) return remark;
    return html`${headlines.length ? html`<div class="headlines">${headlines.map(headline)}</div>` : nothing}
      ${cases ? comparison(cases) : nothing}
      <div class="result-foot">
        <div class="accuracy">${accuracy}</div>
        <div class="result-offers">${offers.map((offer) => this.offer(offer))}</div>
      </div>
      ${remark}`;
  }
}
