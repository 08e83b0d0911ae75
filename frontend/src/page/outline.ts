import { html } from 'lit';
import { customElement } from 'lit/decorators.js';
import { Widget } from '../messages/widget';

interface Line {
  cell: string;
  heading: number;
  text: string;
  level: number;
  role: string;
  status: string;
}

@customElement('rb-outline')
export class Outline extends Widget<Line[]> {
  private visit(line: Line): void {
    const cell = document.getElementById(`cell-${line.cell}`);
    const heading = cell?.querySelectorAll('rb-markdown :is(h1, h2, h3, h4, h5, h6)')[line.heading];
    cell?.focus({ preventScroll: true });
    (heading?.checkVisibility() ? heading : cell)?.scrollIntoView();
  }

  protected draw(lines: Line[]): unknown {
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
