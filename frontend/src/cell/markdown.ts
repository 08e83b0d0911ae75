import { html } from 'lit';
import { unsafeHTML } from 'lit/directives/unsafe-html.js';
import { widget, Widget } from '../messages/widget';

/** This element shows HTML that the server has rendered and sanitised, and typesets the formulas in it. */
@widget('rb-markdown')
export class Markdown extends Widget<'rb-markdown'> {
  protected draw(markup: string): unknown {
    return markup.trim()
      ? unsafeHTML(markup)
      : html`<p class="empty">Click to write Markdown, with tables and formulas.</p>`;
  }

  protected override updated(): void {
    if (this.seen && this.querySelector('.math:not(.set)')) void this.setFormulas();
  }

  private async setFormulas(): Promise<void> {
    const { default: katex } = await import('katex');
    for (const formula of this.querySelectorAll<HTMLElement>('.math:not(.set)')) {
      formula.classList.add('set');
      const displayMode = formula.classList.contains('display');
      katex.render(formula.textContent, formula, { displayMode, throwOnError: false, strict: false, maxSize: 20 });
    }
  }
}
