import { html, nothing, svg, type PropertyValues } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import type { DiagramEdge, DiagramGraph, DiagramPosition as Point, DiagramTrace } from '../messages/generated';
import { PlainElement } from '../messages/widget';
import { GraphEditing, type GraphSurface } from './graph-editing';
import { fit, layOut, LEGIBLE, throughBoxes, type Layout } from './graph-layout';
import { drawArrowhead, drawBand, drawEdge, drawNode, type PartOptions } from './graph-parts';
import { drawTools } from './graph-tools';
import { drawNameField, placeNameField } from './name-field';
import type { PictureHost } from './picture-host';

const MAX_EDGES = 300;
const ZOOM_STEP = 1.5;
const MAX_SCALE = 2;
/** A node can be dragged this far above or below the picture, which then grows. */
const OVERHANG = 120;
const EMPTY: Layout = { frame: { left: 0, top: 0, width: 1, height: 1 }, nodes: [], edges: [] };

/** A graph that is wide gets the whole width of its cell. */
const isWide = ({ nodes }: DiagramGraph): boolean => nodes.length > 10;

let graphs = 0;

/** This element draws a graph so that all of it fits its column. With a host, the graph can be edited. */
@customElement('rb-graph')
export class GraphView extends PlainElement implements GraphSurface {
  @property({ attribute: false }) graph!: DiagramGraph;
  @property({ attribute: false }) host?: PictureHost;
  /** This is the width of the column. */
  @property({ attribute: false }) room = 0;
  /** This is the magnification of the fitted picture. */
  @state() private zoom = 1;
  /** This is the node under the pointer, or the one that a finger touched last. */
  @state() private pointedAt?: string;
  /** In a graph that has no selection, the trace of the node that was clicked stays when the pointer leaves it. */
  @state() private clicked?: string;

  layout = EMPTY;
  /** This is the layout without the moves that the server has yet to confirm. */
  private settled = EMPTY;
  private readonly editing = new GraphEditing(this);
  private readonly key = `graph-${++graphs}`;
  private readonly touchMove = { handleEvent: (event: TouchEvent) => this.editing.touchMove(event), passive: false };

  private readonly leave = ({ relatedTarget }: FocusEvent): void => {
    if (relatedTarget instanceof Node && !this.closest('.cell')?.contains(relatedTarget)) this.editing.deselect();
  };

  override connectedCallback(): void {
    super.connectedCallback();
    document.addEventListener('focusout', this.leave);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    document.removeEventListener('focusout', this.leave);
  }

  get canvas(): HTMLElement | undefined {
    return this.querySelector<HTMLElement>('.graph') ?? undefined;
  }

  pointAt({ clientX, clientY }: PointerEvent): Point {
    const { left, right, top, bottom } = (this.canvas ?? this).getBoundingClientRect();
    const x = Math.max(left, Math.min(right, clientX));
    const y = Math.max(top - OVERHANG, Math.min(bottom + OVERHANG, clientY));
    return new DOMPoint(x, y).matrixTransform(this.querySelector('svg')?.getScreenCTM()?.inverse());
  }

  private get isDrawn(): boolean {
    return this.graph.nodes.length > 0 && this.graph.edges.length <= MAX_EDGES;
  }

  private get trace(): DiagramTrace | undefined {
    const { traces } = this.graph;
    const from = (node?: string): DiagramTrace | undefined => traces.find(({ nodes }) => nodes[0] === node);
    return from(this.pointedAt) ?? from(this.editing.selectedNode ?? this.clicked) ?? traces[0];
  }

  private point({ target }: Event): void {
    // The line under the picture may change its height, and so must stand still during a drag.
    if (!this.editing.isDragging) this.pointedAt = (target as Element).closest<SVGElement>('.node')?.dataset.node;
  }

  protected override willUpdate(changed: PropertyValues): void {
    if (!this.isDrawn) return;
    if (changed.has('graph') || changed.has('room')) this.settled = layOut(this.graph, this.room);
    const { moved, isDragging } = this.editing;
    const { frame } = this.layout;
    const boxes = this.settled.nodes.map((box, index) => ({ ...box, ...moved.get(this.graph.nodes[index]?.id ?? '') }));
    this.layout = moved.size > 0 ? throughBoxes(this.graph, boxes) : this.settled;
    // A frame that followed the drag would move the picture under the pointer.
    if (isDragging) this.layout = { ...this.layout, frame };
    if (fit(this.layout.frame, this.room) >= LEGIBLE) this.zoom = 1;
  }

  protected override render(): unknown {
    const { nodes, edges, actions, title } = this.graph;
    if (!this.isDrawn)
      return nodes.length > 0
        ? html`<p class="note">${nodes.length} nodes and ${edges.length} links are too many to draw.</p>`
        : nothing;
    const isLive = actions.length > 0 || [...nodes, ...edges].some(({ path }) => path.length > 0);
    const editing = this.host && isLive ? this.editing : undefined;
    const selected = editing?.selectedIndex ?? -1;
    const hasTools = editing && actions.length > 0;
    const { left, width, height } = this.layout.frame;
    const trace = this.trace;
    const scale = fit(this.layout.frame, this.room);
    return html`${scale < LEGIBLE ? this.drawZoom(scale) : nothing}
      <div
        class="graph ${isWide(this.graph) ? 'wide' : ''} ${this.zoom > 1 ? 'zoomed' : ''} ${editing?.connecting === undefined ? '' : 'connecting'}"
        style="--left: ${left * scale}px; --width: ${width * scale}px; --height: ${height * scale}px; --zoom: ${this.zoom}"
        tabindex=${editing || this.zoom > 1 ? 0 : nothing}
        role=${editing ? 'listbox' : 'img'}
        aria-label=${editing ? title : [title, ...nodes.filter(({ note }) => note).map(({ id, note }) => `${id}: ${note}`)].join('. ')}
        aria-describedby=${hasTools ? `${this.key}-hint` : nothing}
        aria-activedescendant=${selected < 0 ? nothing : `${this.key}-${selected}`}
        @keydown=${(event: KeyboardEvent) => {
          this.pointedAt = undefined;
          editing?.keyDown(event);
        }}
        @keyup=${(event: KeyboardEvent) => event.key === 'Tab' && editing?.enterByKeys()}
        @click=${(event: Event) => {
          if (!editing) this.clicked = this.pointedAt;
          else if (!(event.target as Element).closest('.node, .edge, .band')) editing.click();
        }}
        @pointerover=${(event: Event) => this.point(event)}
        @pointerleave=${({ pointerType }: PointerEvent) => pointerType === 'touch' || (this.pointedAt = undefined)}
        @pointermove=${(event: PointerEvent) => editing?.pointerMove(event)}
        @pointerup=${() => editing?.pointerUp()}
        @pointercancel=${() => editing?.cancel()}
        @touchmove=${editing ? this.touchMove : nothing}
      >
        ${this.drawPicture(editing, selected)}
      </div>
      ${trace ? html`<p class="trace">${trace.label} ${trace.nodes.join(' → ')}</p>` : nothing}
      ${editing?.renaming === undefined ? nothing : drawNameField(editing.renaming, editing)}
      ${hasTools ? drawTools(this.graph, editing, `${this.key}-hint`) : nothing}`;
  }

  private drawPicture(editing: GraphEditing | undefined, selected: number): unknown {
    const { nodes, edges } = this.graph;
    const { frame, nodes: boxes, edges: lines } = this.layout;
    const arrow = `${this.key}-arrow`;
    const way = this.trace?.nodes ?? [];
    const isTraced = ({ from, to }: DiagramEdge): boolean =>
      way.some((node, hop) => node === from && way[hop + 1] === to);
    const options = (index: number, traced: boolean): PartOptions => ({
      id: `${this.key}-${index}`,
      selected: index === selected,
      traced,
      editing,
    });
    const source = boxes[nodes.findIndex(({ id }) => id === editing?.connecting)];
    const end = editing?.pointer ?? boxes[selected];
    return html`<svg role="none" viewBox="${frame.left} ${frame.top} ${frame.width} ${frame.height}">
      ${drawArrowhead(arrow, false)} ${drawArrowhead(`${arrow}-traced`, true)}
      ${editing && edges.map((edge, index) => lines[index] && drawBand(edge, lines[index], editing))}
      ${edges.map((edge, index) => lines[index] && drawEdge(edge, lines[index], arrow, options(nodes.length + index, isTraced(edge))))}
      ${source && end ? svg`<path class="loose" d="M${source.x} ${source.y}L${end.x} ${end.y}" />` : nothing}
      ${nodes.map((node, index) => boxes[index] && drawNode(node, boxes[index], options(index, way.includes(node.id))))}
    </svg>`;
  }

  private drawZoom(scale: number): unknown {
    const button = (sign: string, label: string, zoom: number, usable: boolean): unknown =>
      html`<button
        class="quiet"
        aria-label=${label}
        title=${label}
        aria-disabled=${!usable}
        @click=${() => usable && this.zoomTo(zoom)}
      >
        ${sign}
      </button>`;
    return html`<div class="zoom">
      ${button('−', 'Zoom out', this.zoom / ZOOM_STEP, this.zoom > 1)}
      ${button('+', 'Zoom in', Math.max(this.zoom * ZOOM_STEP, LEGIBLE / scale), scale * this.zoom < MAX_SCALE)}
      ${button('Fit', 'Fit the picture', 1, this.zoom > 1)}
    </div>`;
  }

  /** Zooms about the middle of what is in view. */
  private async zoomTo(zoom: number): Promise<void> {
    const canvas = this.canvas;
    if (!canvas) return;
    const across = (canvas.scrollLeft + canvas.clientWidth / 2) / canvas.scrollWidth;
    const down = (canvas.scrollTop + canvas.clientHeight / 2) / canvas.scrollHeight;
    this.zoom = zoom < 1.05 ? 1 : zoom;
    await this.updateComplete;
    canvas.scrollTo(
      across * canvas.scrollWidth - canvas.clientWidth / 2,
      down * canvas.scrollHeight - canvas.clientHeight / 2,
    );
  }

  protected override updated(): void {
    const part = this.querySelector('[aria-selected=true]');
    if (this.editing.byKeys && this.canvas === document.activeElement)
      part?.scrollIntoView({ block: 'nearest', inline: 'nearest' });
    placeNameField(this, part?.querySelector('.box') ?? part);
  }
}
