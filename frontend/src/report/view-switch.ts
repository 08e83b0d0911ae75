import { html } from 'lit';
import { keep, kept } from '../editor/tab-store';
import type { PageBarViewSwitchData } from '../messages/generated';
import { widget, Widget } from '../messages/widget';
import { isNarrow } from './reading-cells';

const choiceKey = (notebook: string): string => `chose-editor/${notebook}`;

/** This link leads from the editor to the reading view, or back. It sends a student on a phone to the reading view. */
@widget('rb-view-switch')
export class ViewSwitch extends Widget<'rb-view-switch'> {
  private decided = false;

  protected override updated(): void {
    if (!this.data || this.decided) return;
    this.decided = true;
    const { notebook, readsOnPhone } = this.data;
    if (readsOnPhone && isNarrow() && !kept<boolean>(choiceKey(notebook))) void this.goToReading(notebook);
  }

  /** The editor's address is replaced, or Back would lead there and at once here again. */
  private async goToReading(notebook: string): Promise<void> {
    this.closest<HTMLElement>('.notebook')?.style.setProperty('display', 'none');
    // The router writes the address a moment after the page is there.
    while (this.isConnected && !location.pathname.includes(notebook)) await new Promise(requestAnimationFrame);
    if (!this.isConnected) return;
    history.replaceState(null, '', `read/${notebook}`);
    window.dispatchEvent(new PopStateEvent('popstate'));
  }

  protected draw({ notebook, reading }: PageBarViewSwitchData): unknown {
    return html`<a
      class="button"
      data-icon=${reading ? 'pencil' : 'read'}
      href="${reading ? 'notebook' : 'read'}/${notebook}"
      title=${reading ? 'Go to the editor' : 'See the notebook as its readers do'}
      @click=${() => keep(choiceKey(notebook), reading || undefined)}
      ><span>${reading ? 'Edit' : 'Read'}</span></a
    >`;
  }
}
