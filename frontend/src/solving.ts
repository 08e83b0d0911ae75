import { html, nothing } from 'lit';
import { customElement } from 'lit/decorators.js';
import { Widget } from './widget';

interface Bar {
  phase: string;
  share: number | null;
}

interface Figures {
  headlines: { label: string; text: string; unit: string; exact: string }[];
  accuracy: string;
}

@customElement('rb-progress')
export class Progress extends Widget<Bar> {
  protected draw({ phase, share }: Bar): unknown {
    if (!phase) return nothing;
    return html`<div class="progress">
      <progress aria-label="Progress" value=${share ?? nothing}></progress><span>${phase}</span>
      <button data-icon="stop" @click=${() => this.emit('stop', true)}>Stop</button>
    </div>`;
  }
}

@customElement('rb-summary')
export class Summary extends Widget<Figures> {
  protected draw({ headlines, accuracy }: Figures): unknown {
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
