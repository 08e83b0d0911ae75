import type { DiagramEdge, DiagramGraph, DiagramPosition as Point, GestureAction } from '../messages/generated';
import { clearOf, covers, nextTowards, type Box, type Layout } from './graph-layout';
import type { PictureHost } from './picture-host';

/** A part is a node, or the edge from that node to another. It goes by names, which outlast a change of the graph. */
export interface Part {
  node: string;
  to?: string;
}

/** This is what editing needs of the element that draws the graph. */
export interface GraphSurface {
  readonly graph: DiagramGraph;
  readonly host?: PictureHost;
  /** This is the layout as it is drawn, with the moves that the server has yet to confirm. */
  readonly layout: Layout;
  /** This element has the focus while the keys work on the picture. */
  readonly canvas: HTMLElement | undefined;
  pointAt(event: PointerEvent): Point;
  requestUpdate(): void;
}

interface Press {
  node: string;
  connects: boolean;
  start: Point;
  /** This is the way from the pointer to the node's middle. */
  grip: Point;
  dragged: boolean;
}

const DRAG_THRESHOLD = 5;
const KEY_STEP = 12;
const DOUBLE_CLICK_MS = 300;
const DIRECTIONS: Record<string, Point> = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: -1 },
  ArrowDown: { x: 0, y: 1 },
};

/** This class holds what is selected in a graph, and turns pointers, keys and buttons into gestures. */
export class GraphEditing {
  /** This is the node for which a next hop is being chosen. */
  connecting?: string;
  renaming?: string;
  /** This is the loose end of an edge that is being dragged. */
  pointer?: Point;
  byKeys = false;
  /** These nodes are drawn at their new places at once, ahead of the server's reply. */
  readonly moved = new Map<string, Point>();

  private chosen?: Part;
  private press?: Press;
  private endedDrag = false;
  private unanswered = 0;
  /** This timer is about to show the fields of the part that was clicked. */
  private showing?: number;

  constructor(private readonly view: GraphSurface) {}

  /** Lists the nodes and then the edges, in the graph's order. */
  get parts(): Part[] {
    const { nodes, edges } = this.view.graph;
    return [...nodes.map(({ id }) => ({ node: id })), ...edges.map(({ from, to }) => ({ node: from, to }))];
  }

  /** This is the selected part's index in `parts`, or -1. */
  get selectedIndex(): number {
    return this.parts.findIndex(({ node, to }) => node === this.chosen?.node && to === this.chosen.to);
  }

  get selected(): Part | undefined {
    return this.parts[this.selectedIndex];
  }

  get selectedNode(): string | undefined {
    return this.selected?.to === undefined ? this.selected?.node : undefined;
  }

  get selectedEdge(): DiagramEdge | undefined {
    return this.view.graph.edges[this.selectedIndex - this.view.graph.nodes.length];
  }

  get selectedPath(): string[] {
    return (this.selectedEdge ?? this.view.graph.nodes[this.selectedIndex])?.path ?? [];
  }

  get isDragging(): boolean {
    return this.press?.dragged ?? false;
  }

  allows(action: GestureAction): boolean {
    return this.view.graph.actions.includes(action);
  }

  openFields(): void {
    clearTimeout(this.showing);
    this.view.host?.open(this.selectedPath);
  }

  add(): void {
    void this.send('ADD', this.selectedNode);
  }

  startConnecting(): void {
    this.connecting = this.connecting === undefined ? this.selectedNode : undefined;
    this.focus();
  }

  startRenaming(): void {
    clearTimeout(this.showing);
    // Where nodes cannot be renamed, the kind says why before a name is typed.
    if (this.allows('RENAME')) this.renaming = this.selectedNode;
    else if (this.selectedNode !== undefined) void this.send('RENAME', this.selectedNode, this.selectedNode);
    this.view.requestUpdate();
  }

  /** Ends a renaming, which is cancelled if there is no name. */
  finishRenaming(name?: string): void {
    const node = this.renaming;
    this.renaming = undefined;
    if (node !== undefined && name !== undefined && name.trim() !== node)
      void this.gesture('RENAME', node, name.trim());
    this.view.requestUpdate();
  }

  remove(): void {
    const part = this.selected;
    if (part) void this.send(part.to === undefined ? 'DELETE_NODE' : 'DELETE_EDGE', part.node, part.to);
  }

  /** Sends a gesture, and keeps the keys in the picture. */
  async send(action: GestureAction, node = '', other = ''): Promise<void> {
    this.connecting = undefined;
    this.focus();
    await this.gesture(action, node, other);
  }

  focus(): void {
    clearTimeout(this.showing);
    this.view.canvas?.focus({ preventScroll: true });
    this.view.requestUpdate();
  }

  click(part?: Part): void {
    if (this.endedDrag) return;
    this.byKeys = false;
    this.chosen = part;
    this.focus();
    if (part) this.activate(false);
    else this.connecting = undefined;
  }

  pointerDown(event: PointerEvent, node: string, connects: boolean): void {
    clearTimeout(this.showing);
    const box = this.boxOf(node);
    const element = event.currentTarget as Element;
    // A finger scrolls the page until the cell has been selected.
    const scrolls = event.pointerType === 'touch' && !element.closest('.cell')?.matches(':focus-within');
    if (!box || event.button !== 0 || scrolls || !this.allows(connects ? 'CONNECT' : 'MOVE')) return;
    const { x, y } = this.view.pointAt(event);
    const start = { x: event.clientX, y: event.clientY };
    this.press = { node, connects, start, grip: { x: box.x - x, y: box.y - y }, dragged: false };
    element.setPointerCapture(event.pointerId);
  }

  pointerMove(event: PointerEvent): void {
    const press = this.press;
    if (!press) return;
    press.dragged ||= Math.hypot(event.clientX - press.start.x, event.clientY - press.start.y) > DRAG_THRESHOLD;
    if (!press.dragged) return;
    const point = this.view.pointAt(event);
    this.byKeys = false;
    if (press.connects) {
      this.connecting = press.node;
      this.pointer = point;
      this.chosen = { node: this.nodeAt(point) ?? press.node };
    } else {
      this.chosen = { node: press.node };
      this.moved.set(press.node, { x: point.x + press.grip.x, y: point.y + press.grip.y });
    }
    this.view.requestUpdate();
  }

  pointerUp(): void {
    const press = this.press;
    const target = this.pointer && this.nodeAt(this.pointer);
    this.press = undefined;
    if (!press?.dragged) return;
    // The browser follows the end of a drag with a click, which must not open any fields.
    this.endedDrag = true;
    setTimeout(() => (this.endedDrag = false));
    this.pointer = undefined;
    this.connecting = undefined;
    this.focus();
    if (!press.connects) this.drop(press.node);
    else if (target !== undefined && target !== press.node) void this.gesture('CONNECT', press.node, target);
  }

  /** Gives up a drag or the choice of a next hop. */
  cancel(): void {
    if (this.press) this.moved.delete(this.press.node);
    this.press = undefined;
    this.pointer = undefined;
    this.connecting = undefined;
    this.view.requestUpdate();
  }

  /** Lets go of the selection, so that the picture is again as its readers see it. */
  deselect(): void {
    if (!this.chosen) return;
    clearTimeout(this.showing);
    this.chosen = undefined;
    this.cancel();
  }

  /** A finger that drags a node must not scroll the page too. */
  touchMove(event: TouchEvent): void {
    if (this.press) event.preventDefault();
  }

  keyDown(event: KeyboardEvent): void {
    const act = event.ctrlKey || event.metaKey || event.altKey ? undefined : this.actionOf(event);
    if (!act) return;
    clearTimeout(this.showing);
    event.preventDefault();
    this.byKeys = true;
    act();
    this.view.requestUpdate();
  }

  /** Selects the first node when Tab reaches the picture. */
  enterByKeys(): void {
    this.byKeys = true;
    this.chosen = this.selected ?? this.parts[0];
    this.view.requestUpdate();
  }

  private actionOf({ key, shiftKey }: KeyboardEvent): (() => void) | undefined {
    const direction = DIRECTIONS[key];
    if (direction) return () => (shiftKey ? this.nudge(direction) : this.step(direction));
    switch (key.toLowerCase()) {
      case 'pagedown':
        return () => (this.chosen = this.parts[this.selectedIndex + 1] ?? this.parts[0]);
      case 'pageup':
        return () => (this.chosen = this.parts[this.selectedIndex - 1] ?? this.parts.at(-1));
      case 'enter':
      case ' ':
        return () => this.activate(true);
      case 'a':
        return () => this.add();
      case 'c':
        return () => this.startConnecting();
      case 'r':
      case 'f2':
        return () => this.startRenaming();
      case 'delete':
      case 'backspace':
        return () => this.remove();
      case 'escape':
        return this.press || this.connecting !== undefined ? () => this.cancel() : undefined;
      default:
        return undefined;
    }
  }

  /** Connects to the selected node if a next hop is being chosen, and else opens the selected part's fields. */
  private activate(byKeys: boolean): void {
    const node = this.selectedNode;
    if (this.connecting !== undefined) {
      if (node !== undefined && node !== this.connecting) void this.send('CONNECT', this.connecting, node);
      this.connecting = undefined;
      return;
    }
    if (byKeys || this.view.graph.actions.length === 0) return this.openFields();
    // After a click, Delete is meant for the part and not for a letter of its fields. The page may scroll to show those,
    // which must not happen between the two clicks that rename a node.
    const show = (): void => this.view.host?.open(this.selectedPath, this.view.canvas);
    this.showing = window.setTimeout(show, node !== undefined && this.allows('RENAME') ? DOUBLE_CLICK_MS : 0);
  }

  private step(direction: Point): void {
    const { nodes, edges } = this.view.layout;
    const places = [...nodes, ...edges];
    const from = places[this.selectedIndex];
    const next = from ? nextTowards(this.connecting === undefined ? places : nodes, from, direction) : 0;
    this.chosen = this.parts[next] ?? this.chosen;
  }

  private nudge({ x, y }: Point): void {
    const node = this.selectedNode;
    if (node === undefined || !this.allows('MOVE')) return;
    const from = this.moved.get(node) ?? this.boxOf(node);
    if (!from) return;
    this.moved.set(node, { x: from.x + KEY_STEP * x, y: from.y + KEY_STEP * y });
    void this.gesture('MOVE', node);
  }

  private drop(node: string): void {
    const box = this.boxOf(node);
    const others = this.view.layout.nodes.filter((other) => other !== box);
    if (box) this.moved.set(node, clearOf({ ...box, ...this.moved.get(node) }, others));
    void this.gesture('MOVE', node);
  }

  private boxOf(node: string): Box | undefined {
    return this.view.layout.nodes[this.view.graph.nodes.findIndex(({ id }) => id === node)];
  }

  private nodeAt(point: Point): string | undefined {
    return this.view.graph.nodes[this.view.layout.nodes.findIndex((box) => covers(box, point, 8))]?.id;
  }

  /** A move also fixes the nodes that had no position, which would otherwise be laid out afresh around it. */
  private positionsAfterMoving(node: string): Record<string, Point> {
    return Object.fromEntries(
      this.view.graph.nodes.flatMap(({ id, position }) => {
        const place = id === node || !position ? (this.moved.get(id) ?? this.boxOf(id)) : undefined;
        return place ? [[id, { x: Math.round(place.x), y: Math.round(place.y) }] as const] : [];
      }),
    );
  }

  private async gesture(action: GestureAction, node: string, other = ''): Promise<void> {
    const host = this.view.host;
    if (!host) return;
    const positions = action === 'MOVE' ? this.positionsAfterMoving(node) : {};
    this.unanswered++;
    const { selected, opened } = await host.send({ action, node, other, positions });
    if (--this.unanswered === 0) {
      for (const id of this.moved.keys()) if (id !== this.press?.node) this.moved.delete(id);
    }
    if (selected) this.chosen = { node: selected };
    host.open(opened);
    this.view.requestUpdate();
  }
}
