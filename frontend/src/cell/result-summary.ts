import { html, nothing } from 'lit';
import type { ResultSummaryData } from '../messages/generated';
import { widget, Widget } from '../messages/widget';

/** This element shows a result's headline figures, and says how accurate they are. */
@widget('rb-summary')
export class ResultSummary extends Widget<'rb-summary'> {
  protected draw({ headlines, accuracy }: ResultSummaryData): unknown {
    if (!accuracy) return nothing;
    const figures = headlines.map(
      ({ label, text, unit, exact }) =>
        html`<div class="headline">
          <span>${label}</span><span class="figure" title=${exact}>${text}<span class="unit">${unit}</span></span>
        </div>`,
    );
    return html`<div class="headlines">${figures}</div>
      <div class="accuracy">${accuracy}</div>`;
  }
}
