import { html, type TemplateResult } from 'lit';
import { guard } from 'lit/directives/guard.js';

import type { Diagram } from '../messages/generated';
import { widget, Widget } from '../messages/widget';
import { drawGraph } from './graph';
import './motion';

import { drawRing } from './ring';
import { drawSlots } from './slots';
import { drawTowers } from './towers';

/** This element draws the diagrams of a scenario or a result, each according to its kind. */
@widget('rb-diagrams')
export class DiagramList extends Widget<'rb-diagrams'> {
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
    }
  }

  protected draw(diagrams: Diagram[]): unknown {
    if (!this.seen) return html`<div style="height: ${150 * diagrams.length}px"></div>`;
    return diagrams.map(
      (diagram) =>
        html`<figure>
          <figcaption>${diagram.title}</figcaption>
          ${guard([JSON.stringify(diagram)], () => this.drawOne(diagram))}
        </figure>`,
    );
  }
}
