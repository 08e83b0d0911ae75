import { customElement } from 'lit/decorators.js';
import { Outbox } from '../editor/outbox';
import { Widget } from '../messages/widget';

@customElement('rb-title')
export class TitleField extends Widget<string> {
  declare $server: { change(title: string): Promise<boolean> };

  private readonly outbox = new Outbox(this, (_, { text }) => this.$server.change(text));

  protected draw(title: string): unknown {
    return this.outbox.field({ slot: 'title', saved: title, label: 'Notebook title', className: 'title' });
  }
}
