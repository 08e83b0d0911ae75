/** This module says what each key does on a map. */
import type { DiagramPosition as Point } from '../../messages/generated';
import { nextTowards } from '../graph-layout';
import type { MapEditing } from './editing';
import { ZOOM_STEP, zoom } from './toolbar';
import { middleOf, roundLength, shifted } from './view';

/** A key moves a part or the cursor by a round number of metres that is at most this many pixels. */
const STEP_PIXELS = 14;
const LEAST_STEP = 0.1;
const DIRECTIONS: Record<string, Point> = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: 1 },
  ArrowDown: { x: 0, y: -1 },
};

function stepTowards({ surface }: MapEditing, { x, y }: Point): Point {
  const length = Math.max(LEAST_STEP, roundLength(surface.camera.view, STEP_PIXELS));
  return { x: x * length, y: y * length };
}

function reveal({ selected, corner, surface }: MapEditing): void {
  if (selected) surface.camera.reveal(selected.corners[corner ?? -1] ?? middleOf(selected.corners));
}

/** The move is saved when the key is let go, so that holding it down makes one edit. */
function nudge(editing: MapEditing, direction: Point): void {
  const step = stepTowards(editing, direction);
  const corners = editing.selected?.corners ?? [];
  editing.hold(corners.map((place, index) => (index === (editing.corner ?? index) ? shifted(place, step) : place)));
  reveal(editing);
}

function selectTowards(editing: MapEditing, direction: Point): void {
  const { parts, selected } = editing;
  const middles = parts.map(({ corners }) => middleOf(corners));
  const next = parts[selected ? nextTowards(middles, middleOf(selected.corners), direction) : 0];
  if (next) editing.select(next.id);
  reveal(editing);
}

function selectInTurn(editing: MapEditing, step: 1 | -1): void {
  const { parts, selected } = editing;
  const index = parts.findIndex(({ id }) => id === selected?.id);
  editing.select((parts[index + step] ?? parts.at(step > 0 ? 0 : -1))?.id);
  reveal(editing);
}

/** Selects each corner in turn, and then the whole outline again. */
function selectCorner(editing: MapEditing): void {
  const next = (editing.corner ?? -1) + 1;
  const count = editing.selected?.corners.length ?? 0;
  editing.corner = count > 1 && next < count ? next : undefined;
  reveal(editing);
}

function toolAction(editing: MapEditing, key: string): (() => void) | undefined {
  const { camera } = editing.surface;
  const cursor = editing.cursor ?? camera.view.centre;
  const direction = DIRECTIONS[key];
  if (direction)
    return () => {
      editing.cursor = shifted(cursor, stepTowards(editing, direction));
      camera.reveal(editing.cursor);
    };
  if (key === 'Enter' || key === ' ') return () => editing.tool?.pick(cursor);
  return key === 'Escape' ? () => editing.use() : undefined;
}

function editorAction(editing: MapEditing, key: string): (() => void) | undefined {
  if (!editing.surface.host) return undefined;
  if (key === 'enter' || key === ' ') return () => editing.openFields();
  if (key === 'r' || key === 'f2') return () => editing.startRenaming();
  if (key === 'delete' || key === 'backspace') return () => editing.remove();
  return key === 'c' ? () => selectCorner(editing) : undefined;
}

/** Returns what a key does, or nothing if it is left to the page. */
export function actionOf(editing: MapEditing, event: KeyboardEvent): (() => void) | undefined {
  const { key, shiftKey } = event;
  const direction = DIRECTIONS[key];
  if (event.ctrlKey || event.metaKey || event.altKey) return undefined;
  if (direction && shiftKey && editing.surface.host && !editing.tool) return () => nudge(editing, direction);
  if (editing.isHolding) return () => key === 'Escape' && editing.letGo();
  if (key === '+' || key === '=') return () => zoom(editing, ZOOM_STEP);
  if (key === '-') return () => zoom(editing, 1 / ZOOM_STEP);
  if (key === '0') return () => editing.surface.camera.fit();
  if (editing.tool) return toolAction(editing, key);
  if (direction) return () => selectTowards(editing, direction);
  if (key === 'PageDown' || key === 'PageUp') return () => selectInTurn(editing, key === 'PageDown' ? 1 : -1);
  if (key === 'Escape') return editing.selected && (() => editing.select());
  return editorAction(editing, key.toLowerCase());
}
