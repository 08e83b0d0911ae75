import { html } from 'lit';
import { customElement } from 'lit/decorators.js';
import { guard } from 'lit/directives/guard.js';
import { colour } from '../chart/palette';
import { Widget } from '../messages/widget';
import { drawGraph, type Graph } from './graph';
import './motion';
import type { Motion } from './motion';
import { drawRing, type Ring } from './ring';
import { drawTowers, type Towers } from './towers';

interface Slots {
  title: string;
  length: number;
  taken: { number: number; label: string; detail: string; group: number }[];
}

const MAX_SLOTS = 400;

function drawSlots({ length, taken }: Slots): unknown {
  const byNumber = new Map(taken.map((slot) => [slot.number, slot]));
  const slots = Array.from({ length: Math.min(length, MAX_SLOTS) }, (_, index) => {
    const slot = byNumber.get(index + 1);
    return slot
      ? html`<li style="--tint: ${colour(slot.group)}" title="Slot ${slot.number}: ${slot.label}, ${slot.detail}">
          <small>${slot.number}</small>${slot.label}
        </li>`
      : html`<li class="free" title="Slot ${index + 1} is free"><small>${index + 1}</small>–</li>`;
  });
  return html`<ol class="slots" tabindex="0">
      ${slots}
    </ol>
    ${length > MAX_SLOTS ? html`<p class="note">The first ${MAX_SLOTS} of ${length.toLocaleString('en')} slots.</p>` : ''}`;
}

type Diagram = Graph | Motion | Ring | Slots | Towers;

/** Pictures of a scenario or a result. */
@customElement('rb-diagrams')
export class DiagramList extends Widget<Diagram[]> {
  private drawOne(diagram: Diagram): unknown {
    if ('nodes' in diagram) return drawGraph(diagram);
    if ('towers' in diagram) return drawTowers(diagram, (tower) => this.emit('pick', tower));
    if ('tracks' in diagram) return html`<rb-motion .motion=${diagram}></rb-motion>`;
    return 'blocks' in diagram ? drawRing(diagram) : drawSlots(diagram);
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
