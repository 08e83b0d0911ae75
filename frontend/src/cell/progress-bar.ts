import { html, nothing } from 'lit';
import { customElement } from 'lit/decorators.js';
import { messageText } from '../messages/message-text';
import { Widget } from '../messages/widget';

interface Bar {
  phase: string;
  share: number | null;
}

interface Wait {
  words: string;
  runnable: boolean;
  bar: Bar;
}

interface Figures {
  headlines: { label: string; text: string; unit: string; exact: string }[];
  accuracy: string;
}

function progress({ phase, share }: Bar, stop: () => void): unknown {
  if (!phase) return nothing;
  return html`<div class="progress">
    <progress aria-label="Progress" value=${share ?? nothing}></progress><span>${phase}</span>
    <button data-icon="stop" @click=${stop}>Stop</button>
  </div>`;
}

@customElement('rb-progress')
export class ProgressBar extends Widget<Bar> {
  protected draw(bar: Bar): unknown {
    return progress(bar, () => this.emit('stop', true));
  }
}

/** Why a reader's cell is grey, with the way to bring it up to date. */
@customElement('rb-waiting')
export class WaitingNotice extends Widget<Wait> {
  protected draw({ words, runnable, bar }: Wait): unknown {
    if (!words) return progress(bar, () => this.emit('stop', true));
    return html`<div class="waiting" role="status">
      ${messageText(words)}
      ${runnable ? html`<button class="primary" data-icon="play" @click=${() => this.emit('run', true)}>Run</button>` : ''}
    </div>`;
  }
}

@customElement('rb-summary')
export class ResultSummary extends Widget<Figures> {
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
