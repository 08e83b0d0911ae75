import { Outbox } from '../editor/outbox';
import { widget, Widget } from '../messages/widget';

/** This field in the bar shows and changes a notebook's title. */
@widget('rb-title')
export class TitleField extends Widget<'rb-title'> {
  private readonly outbox = new Outbox(this, (_, { text }) => this.$server.change(text));

  protected draw(title: string): unknown {
    return this.outbox.field({ slot: 'title', saved: title, label: 'Notebook title', className: 'title' });
  }
}
