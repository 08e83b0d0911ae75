import { unsafeHTML } from 'lit/directives/unsafe-html.js';
import { widget, Widget } from '../messages/widget';
import { setFormulas } from './finish';

/** This element opens the reading view with the report's title and byline, as HTML that the server has sanitised. */
@widget('rb-title-block')
export class TitleBlock extends Widget<'rb-title-block'> {
  protected draw(markup: string): unknown {
    return unsafeHTML(markup);
  }

  protected override updated(): void {
    if (this.querySelector('.math:not(.set)')) void import('katex').then((katex) => setFormulas(this, katex.default));
  }
}
