import type { DiagramPosition as Point } from '../../messages/generated';
import type { MapEditing } from './editing';
import type { Part } from './parts';
import { distance, inside, rounded, shifted, shows, toMetres, toScreen, type View } from './view';

/** A hit is a part under the pointer, and perhaps one of its corners, or the edge on which a new one would be. */
interface Hit {
  part: Part;
  corner?: number;
  edge?: number;
}

interface Press {
  pointer: number;
  start: Point;
  last: Point;
  hit: Hit | undefined;
  /** This says what a drag does. With `scroll` it is left to the page. */
  mode: 'move' | 'span' | 'pan' | 'scroll';
  dragged: boolean;
}

const DRAG_THRESHOLD = 4;
const MOUSE_REACH = 11;
const FINGER_REACH = 20;
/** A dragged part stays this far inside the picture. */
const INSET = 6;
const WHEEL_PIXELS_TO_DOUBLE = 200;

/** This class turns a mouse, a pen or a finger on a map into selections, moves, picks and pans. */
export class MapPointer {
  private press?: Press;

  constructor(private readonly editing: MapEditing) {}

  private get view(): View {
    return this.editing.surface.camera.view;
  }

  private pixelOf({ clientX, clientY }: MouseEvent): Point {
    const toPicture = this.editing.surface.canvas?.querySelector('svg')?.getScreenCTM()?.inverse();
    const { x, y } = new DOMPoint(clientX, clientY).matrixTransform(toPicture);
    return { x, y };
  }

  private hitBy(event: PointerEvent, at: Point): Hit | undefined {
    const { parts, selected } = this.editing;
    const { corner, edge, part, label } =
      (event.target as Element).closest<SVGElement>('.grip, [data-part], [data-label]')?.dataset ?? {};
    if (selected && corner) return { part: selected, corner: Number(corner) };
    if (selected && edge) return { part: selected, edge: Number(edge) };
    let nearest: Hit | undefined;
    let reach = event.pointerType === 'touch' ? FINGER_REACH : MOUSE_REACH;
    // Pins come first, and one of them wins over any corner.
    for (const each of parts) {
      if (each.corners.length > 1 && nearest?.part.corners.length === 1) break;
      for (const [index, place] of each.corners.entries()) {
        const away = distance(toScreen(this.view, place), at);
        if (away >= reach) continue;
        reach = away;
        nearest = { part: each, corner: each.corners.length > 1 ? index : undefined };
      }
    }
    const under = parts.find(({ id }) => id === (part ?? label));
    return nearest ?? (under && { part: under });
  }

  private modeOf({ pointerType }: PointerEvent, hit: Hit | undefined): Press['mode'] {
    const { tool, selected, surface } = this.editing;
    const byFinger = pointerType === 'touch';
    // A finger scrolls the page until the map has been tapped.
    if (byFinger && !surface.canvas?.matches(':focus')) return 'scroll';
    if (tool?.spans) return 'span';
    if (hit && surface.host) {
      const { id, symbol, corners } = hit.part;
      const isWholeArea = symbol === 'AREA' && hit.corner === undefined;
      // An area that fills the picture would leave nowhere to pan from.
      const isGround = isWholeArea && (byFinger || !corners.every((corner) => shows(this.view, corner)));
      if (!isGround || id === selected?.id) return 'move';
    }
    return byFinger && !surface.camera.moved ? 'scroll' : 'pan';
  }

  down(event: PointerEvent): void {
    if (event.button !== 0 || !event.isPrimary) return;
    const at = this.pixelOf(event);
    const hit = this.editing.tool ? undefined : this.hitBy(event, at);
    this.press = { pointer: event.pointerId, start: at, last: at, hit, mode: this.modeOf(event, hit), dragged: false };
    this.editing.byKeys = false;
    // The element under a finger may be redrawn or dropped, and its events would then reach nobody.
    if (event.pointerType === 'touch')
      event.target?.addEventListener('touchmove', this.keepPageStill, { passive: false });
    this.editing.surface.canvas?.setPointerCapture(event.pointerId);
  }

  /** A finger that drags must not scroll the page too. */
  readonly keepPageStill = (event: Event): void => {
    if (this.press && this.press.mode !== 'scroll' && event.cancelable) event.preventDefault();
  };

  move(event: PointerEvent): void {
    const { press, editing } = this;
    const at = this.pixelOf(event);
    if (editing.tool) {
      editing.cursor = toMetres(this.view, inside(this.view, at, 0));
      editing.surface.requestUpdate();
    }
    if (press?.pointer !== event.pointerId) return;
    if (!press.dragged) {
      if (distance(at, press.start) <= DRAG_THRESHOLD) return;
      press.dragged = true;
      if (press.mode === 'span') editing.tool?.pick(toMetres(this.view, press.start));
      if (press.mode === 'move') editing.select(press.hit?.part.id, press.hit?.corner);
    }
    if (press.mode === 'pan') editing.surface.camera.pan({ x: at.x - press.last.x, y: at.y - press.last.y });
    if (press.mode === 'move' && press.hit) editing.hold(this.cornersAfter(press.hit, press.start, at));
    press.last = at;
    editing.surface.requestUpdate();
  }

  private cornersAfter({ part: { corners }, corner, edge }: Hit, start: Point, pointer: Point): Point[] {
    const { view, editing } = this;
    const from = toMetres(view, start);
    const to = toMetres(view, inside(view, pointer, INSET));
    const step = { x: to.x - from.x, y: to.y - from.y };
    if (edge !== undefined) return [...corners.slice(0, edge + 1), editing.snapped(to, true), ...corners.slice(edge + 1)];
    // An outline that is moved as a whole keeps its shape to the last digit.
    if (corners.length > 1 && corner === undefined) return corners.map((place) => shifted(place, rounded(view, step)));
    return corners.map((place, index) => {
      const moved = toMetres(view, inside(view, toScreen(view, shifted(place, step)), INSET));
      return index === (corner ?? 0) ? editing.snapped(moved, corners.length > 1) : place;
    });
  }

  up(event: PointerEvent): void {
    const { press, editing } = this;
    if (press?.pointer !== event.pointerId) return;
    this.press = undefined;
    editing.focus();
    if (press.dragged && press.mode !== 'span') editing.drop();
    else if (editing.tool) editing.tool.pick(toMetres(this.view, inside(this.view, this.pixelOf(event), 0)));
    else editing.select(press.hit?.part.id, press.hit?.corner);
  }

  cancel(): void {
    this.press = undefined;
    this.editing.letGo();
  }

  /** Zooms only with Ctrl, which a pinch on a touchpad also sends, so that the wheel alone still scrolls the page. */
  wheel(event: WheelEvent): void {
    if (!event.ctrlKey && !event.metaKey) return;
    event.preventDefault();
    if (this.press) return;
    const pixels = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? event.deltaY : 30 * event.deltaY;
    this.editing.surface.camera.zoom(2 ** (-pixels / WHEEL_PIXELS_TO_DOUBLE), this.pixelOf(event));
    this.editing.surface.requestUpdate();
  }
}
