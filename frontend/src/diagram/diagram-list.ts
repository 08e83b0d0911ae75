import { html, type TemplateResult } from 'lit';
import { state } from 'lit/decorators.js';
import { guard } from 'lit/directives/guard.js';

import { isDark } from '../chart/palette';
import type { Diagram } from '../messages/generated';
import { widget, Widget } from '../messages/widget';
import { drawBars } from './bars';
import { drawChecklist } from './checklist';
import { drawGraph } from './graph';
import './motion';
import { drawPlot } from './plot';
import { drawRing } from './ring';
import { drawSlots } from './slots';
import { drawTowers } from './towers';

/** These bound the width that a plot is laid out for. The style sheet has the same maximum. */
const MIN_WIDTH = 280;
const MAX_WIDTH = 860;

/** This element draws the diagrams of a scenario or a result, each according to its kind. */
@widget('rb-diagrams')
export class DiagramList extends Widget<'rb-diagrams'> {
  /** A plot is laid out for the room that it has, so that its labels keep their size on a narrow screen. */
  @state() private width = MAX_WIDTH;

  private readonly resizes = new ResizeObserver(([entry]) => {
    const width = entry?.contentRect.width;
    // A redraw changes the height, which must not be reported again within the same frame.
    if (width) requestAnimationFrame(() => (this.width = Math.max(MIN_WIDTH, Math.min(MAX_WIDTH, Math.floor(width)))));
  });

  private readonly restyle = (): void => this.requestUpdate();

  override connectedCallback(): void {
    super.connectedCallback();
    this.resizes.observe(this);
    window.addEventListener('theme', this.restyle);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.resizes.disconnect();
    window.removeEventListener('theme', this.restyle);
  }

  /** The return type leaves out `undefined`, so a kind of diagram that has no case here does not compile. */
  private drawOne(diagram: Diagram): TemplateResult {
    switch (diagram.kind) {
      case 'Graph':
        return drawGraph(diagram);
      case 'Towers':
        return drawTowers(diagram, (tower) => this.emit('pick', tower));
      case 'Motion':
        return html`<rb-motion .motion=${diagram}></rb-motion>`;
      case 'Ring':
        return drawRing(diagram);
      case 'Slots':
        return drawSlots(diagram);
      case 'Plot':
        return drawPlot(diagram, this.width);
      case 'Bars':
        return drawBars(diagram, this.width);
      case 'Checklist':
        return drawChecklist(diagram);
    }
  }

  protected draw(diagrams: Diagram[]): unknown {
    if (!this.seen) return html`<div style="height: ${150 * diagrams.length}px"></div>`;
    return diagrams.map(
      (diagram) =>
        html`<figure>
          <figcaption>${diagram.title}</figcaption>
          ${guard([JSON.stringify(diagram), ...(diagram.kind === 'Plot' || diagram.kind === 'Bars' ? [this.width, isDark()] : [])], () => this.drawOne(diagram))}
        </figure>`,
    );
  }
}
