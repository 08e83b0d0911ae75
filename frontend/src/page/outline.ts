import { html } from 'lit';
import type { OutlineEntry } from '../messages/generated';
import { widget, Widget } from '../messages/widget';

/** This element lists a notebook's headings and cells, and scrolls to the one that is clicked. */
@widget('rb-outline')
export class Outline extends Widget<'rb-outline'> {
  private visit(line: OutlineEntry): void {
    const cell = document.getElementById(`cell-${line.cell}`);
    const heading = cell?.querySelectorAll('rb-markdown :is(h1, h2, h3, h4, h5, h6)')[line.heading];
    cell?.focus({ preventScroll: true });
    (heading?.checkVisibility() ? heading : cell)?.scrollIntoView();
  }

  protected draw(lines: OutlineEntry[]): unknown {
    return html`<nav aria-label="Outline">
      ${lines.map(
        (line) =>
          html`<button
            class="level-${line.level}"
            data-icon=${line.level ? 'none' : line.role}
            title=${line.text}
            @click=${() => this.visit(line)}
          >
            <span>${line.text}</span
            ><i data-status=${line.status} role="img" aria-label=${line.status} title=${line.status}></i>
          </button>`,
      )}
    </nav>`;
  }
}
