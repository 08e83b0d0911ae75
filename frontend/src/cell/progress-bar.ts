import { html, nothing } from 'lit';

import type { ProgressBarData } from '../messages/generated';
import { widget, Widget } from '../messages/widget';

export function drawProgress({ phase, share }: ProgressBarData, stop: () => void): unknown {
  if (!phase) return nothing;
  return html`<div class="progress">
    <progress aria-label="Progress" value=${share ?? nothing}></progress><span>${phase}</span>
    <button data-icon="stop" @click=${stop}>Stop</button>
  </div>`;
}

/** This element shows how far a solve cell has come, with a button that stops it. */
@widget('rb-progress')
export class ProgressBar extends Widget<'rb-progress'> {
  protected draw(bar: ProgressBarData): unknown {
    return drawProgress(bar, () => this.emit('stop'));
  }
}
