import { html, nothing } from 'lit';
import type { ResultSummaryData, ResultSummaryItem } from '../messages/generated';
import { messageText } from '../messages/message-text';
import { widget, Widget } from '../messages/widget';
import { askAbout } from './figure-menu';

/** This element shows a result's headline figures, and says how accurate they are. */
@widget('rb-summary')
export class ResultSummary extends Widget<'rb-summary'> {
  private headline({ headline: { label, text, unit, exact }, place }: ResultSummaryItem): unknown {
    const ask = (event: Event): unknown => place && askAbout(event, place);
    const figure = place
      ? html`<span class="askable" role="button" aria-haspopup="menu" tabindex="0" @click=${ask} @keydown=${ask}
          >${text}</span
        >`
      : text;
    return html`<div class="headline">
      <span>${label}</span><span class="figure" title=${exact}>${figure}<span class="unit">${unit}</span></span>
    </div>`;
  }

  protected draw({ headlines, accuracy, note }: ResultSummaryData): unknown {
    const remark = note ? html`<div class="accuracy">${messageText(note)}</div>` : nothing;
    if (!accuracy) return remark;
    return html`<div class="headlines">${headlines.map((item) => this.headline(item))}</div>
      <div class="accuracy">${accuracy}</div>
      ${remark}`;
  }
}
