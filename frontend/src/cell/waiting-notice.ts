import { html } from 'lit';
import type { WaitingNoticeData } from '../messages/generated';
import { widget, Widget } from '../messages/widget';
import { messageText } from '../messages/message-text';
import { drawProgress } from './progress-bar';

/** This element tells a reader why a cell is out of date, and offers to run what it waits for. */
@widget('rb-waiting')
export class WaitingNotice extends Widget<'rb-waiting'> {
  protected draw({ words, runnable, bar }: WaitingNoticeData): unknown {
    if (!words) return drawProgress(bar, () => this.emit('stop'));
    return html`<div class="waiting" role="status">
      ${messageText(words)}
      ${runnable ? html`<button class="primary" data-icon="play" @click=${() => this.emit('run')}>Run</button>` : ''}
    </div>`;
  }
}
