import type {
  DiagramPosition as Point,
  DiagramScaleMap,
  DiagramSymbol,
  Gesture,
  GestureAction,
} from '../../messages/generated';
import type { PictureHost } from '../picture-host';
import type { Camera } from './camera';
import { partsOf, withMoves, type Part } from './parts';
import { Previews } from './previews';
import type { MapTool } from './tools';
import { distance, rounded } from './view';

/** This is what editing needs of the element that draws the map. */
export interface MapSurface {
  /** This is the map as the server last sent it. */
  readonly map: DiagramScaleMap;
  readonly host?: PictureHost;
  readonly camera: Camera;
  /** This element has the focus while the keys work on the map. */
  readonly canvas: HTMLElement | undefined;
  requestUpdate(): void;
}

/** A corner jumps onto another outline's from this many pixels away, since a gap between two walls lets signals through. */
const SNAP = 7;

function gesture(action: GestureAction, node: string, other = '', corners: Point[] = []): Gesture {
  return { action, node, other, positions: Object.fromEntries(corners.entries()) };
}

/** This class holds what is selected on a map, which a reader can change too, and sends an editor's gestures. */
export class MapEditing {
  /** This is the selected corner of the selected outline, or none for all of it. */
  corner?: number;
  tool?: MapTool;
  /** This is the place that the tool would pick. */
  cursor?: Point;
  renaming?: string;
  byKeys = false;

  private chosen?: string;
  /** This is the part that is being moved, and has not been let go yet. */
  private held?: { id: string; from: Point[] };
  /** These parts are drawn at their new places at once, ahead of the server's reply. */
  private readonly moves = new Map<string, Point[]>();
  private unanswered = 0;
  private readonly previews = new Previews(
    (asked) => this.surface.host?.preview(asked) ?? Promise.resolve([]),
    () => this.surface.requestUpdate(),
  );

  constructor(readonly surface: MapSurface) {}

  /** This is the map as it is drawn, with what the server has yet to confirm. */
  get map(): DiagramScaleMap {
    return withMoves(this.previews.map ?? this.surface.map, this.moves);
  }

  /** Lists what can be selected. Only an editor has any use for an outline. */
  get parts(): Part[] {
    return partsOf(this.surface.host ? this.map : { ...this.map, outlines: [] });
  }

  get selected(): Part | undefined {
    return this.chosen === undefined ? undefined : this.parts.find(({ id }) => id === this.chosen);
  }

  get isHolding(): boolean {
    return this.held !== undefined;
  }

  /** This is true from the start of a gesture until its picture has come. */
  get isBusy(): boolean {
    return this.isHolding || this.unanswered > 0;
  }

  select(id?: string, corner?: number): void {
    this.chosen = id;
    this.corner = corner;
    this.surface.requestUpdate();
  }

  focus(): void {
    this.surface.canvas?.focus({ preventScroll: true });
    this.surface.requestUpdate();
  }

  /** Takes up a tool, or puts the present one down. */
  use(tool?: MapTool): void {
    this.tool = tool;
    this.cursor = undefined;
    if (tool) this.select();
    this.focus();
  }

  /** Rounds a place. As a corner of an outline, it also jumps onto a corner of another that is near. */
  snapped(place: Point, isCorner: boolean): Point {
    const { view } = this.surface.camera;
    const others = isCorner ? this.surface.map.outlines.filter(({ id }) => id !== this.chosen) : [];
    const near = others.flatMap(({ corners }) => corners).find((other) => distance(other, place) * view.scale < SNAP);
    return near ?? rounded(view, place);
  }

  add(symbol: DiagramSymbol, corners: Point[]): void {
    this.use();
    void this.send(gesture('ADD', '', symbol, corners));
  }

  /** Shows the selected part at other corners, and asks what that would do. Nothing is saved until `drop`. */
  hold(corners: Point[]): void {
    const part = this.selected;
    if (!part || JSON.stringify(corners) === JSON.stringify(part.corners)) return;
    this.held ??= { id: part.id, from: part.corners };
    this.moves.set(part.id, corners);
    this.previews.request(gesture('MOVE', part.id, '', corners));
    this.surface.requestUpdate();
  }

  drop(): void {
    const { held } = this;
    const corners = held && this.moves.get(held.id);
    if (!corners || JSON.stringify(corners) === JSON.stringify(held.from)) return this.letGo();
    this.held = undefined;
    this.previews.stop();
    void this.send(gesture('MOVE', held.id, '', corners));
  }

  /** Gives up a move. */
  letGo(): void {
    if (this.held) this.moves.set(this.held.id, this.held.from);
    this.held = undefined;
    this.settle();
  }

  /** Deletes the selected corner of an area that can spare one, or else the selected part. */
  remove(): void {
    const part = this.selected;
    if (!part) return;
    const others = part.corners.filter((_, index) => index !== this.corner);
    const move = gesture('MOVE', part.id, '', others);
    void this.send(this.corner !== undefined && others.length >= 3 ? move : gesture('DELETE_NODE', part.id));
    this.corner = undefined;
    this.focus();
  }

  /** A part that has no fields in the scenario is given some first. */
  openFields(): void {
    const part = this.selected;
    if (part?.path.length === 0) void this.send(gesture('CUSTOMISE', part.id));
    else if (part) this.surface.host?.openRow(part.path);
  }

  get canRename(): boolean {
    return this.surface.host !== undefined && this.selected?.corners.length === 1;
  }

  startRenaming(): void {
    if (this.canRename) this.renaming = this.chosen;
    this.surface.requestUpdate();
  }

  /** Ends a renaming, which is cancelled if there is no name. */
  finishRenaming(name?: string): void {
    const id = this.renaming;
    this.renaming = undefined;
    if (id !== undefined && name !== undefined && name.trim() !== id)
      void this.send(gesture('RENAME', id, name.trim()));
    this.surface.requestUpdate();
  }

  /** Sends a gesture, during which the view keeps still. */
  async send(sent: Gesture): Promise<void> {
    const { host } = this.surface;
    if (!host) return;
    this.unanswered++;
    this.surface.requestUpdate();
    const { selected, opened } = await host.send(sent);
    this.unanswered--;
    if (selected && !this.held) this.select(selected);
    host.openRow(opened);
    this.settle();
  }

  private settle(): void {
    if (this.unanswered === 0) {
      for (const id of this.moves.keys()) if (id !== this.held?.id) this.moves.delete(id);
      if (!this.held) this.previews.clear();
    }
    this.surface.requestUpdate();
  }
}
