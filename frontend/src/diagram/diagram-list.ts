import { html, nothing, type TemplateResult } from 'lit';
import { property, state } from 'lit/decorators.js';
import { guard } from 'lit/directives/guard.js';

import { isDark } from '../chart/palette';
import type { Diagram } from '../messages/generated';
import { widget, Widget } from '../messages/widget';
import { drawBars } from './bars';
import { drawChecklist } from './checklist';
import './graph';
import './map/map';
import './motion';
import type { PictureHost } from './picture-host';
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
  /** This is set if the diagrams belong to a scenario that the user may edit. */
  @property({ attribute: false }) host?: PictureHost;

  /** Plots and graphs are laid out for the room that they have, so that their labels keep their size on a narrow screen. */
  @state() private room = MAX_WIDTH;

  private get width(): number {
    return Math.max(MIN_WIDTH, Math.min(MAX_WIDTH, this.room));
  }

  private readonly resizes = new ResizeObserver(([entry]) => {
    const width = entry?.contentRect.width;
    // A redraw changes the height, which must not be reported again within the same frame.
    if (width) requestAnimationFrame(() => (this.room = Math.floor(width)));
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
        return html`<rb-graph .graph=${diagram} .room=${this.room} .host=${this.host}></rb-graph>`;
      case 'ScaleMap':
        return html`<rb-map .map=${diagram} .room=${this.room} .host=${this.host}></rb-map>`;
      case 'Towers':
        return drawTowers(diagram, (tower) => this.emit('pick', tower));
      case 'Motion':
        return html`<rb-motion .motion=${diagram}></rb-motion>`;
      case 'Ring':
        return drawRing(diagram, this.host);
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

  /** Lists what a diagram's drawing depends on besides its data. */
  private surroundings({ kind }: Diagram): unknown[] {
    if (kind === 'Graph' || kind === 'ScaleMap') return [this.room];
    return kind === 'Plot' || kind === 'Bars' ? [this.width, isDark()] : [];
  }

  protected draw(diagrams: Diagram[]): unknown {
    if (!this.seen) return html`<div style="height: ${150 * diagrams.length}px"></div>`;
    return diagrams.map(
      (diagram) =>
        html`<figure>
          ${diagram.kind === 'ScaleMap' ? nothing : html`<figcaption>${diagram.title}</figcaption>`}
          ${guard([JSON.stringify(diagram), this.host, ...this.surroundings(diagram)], () => this.drawOne(diagram))}
        </figure>`,
    );
  }
}
