/** This module draws the buttons above a map, and the hint below it. */
import { html, type TemplateResult } from 'lit';
import type { DiagramKey } from '../../messages/generated';
import type { MapEditing } from './editing';
import { drawSample, isPart } from './symbols';
import { AddingTool } from './tools';
import { shows, toScreen } from './view';

export const ZOOM_STEP = 1.6;

/** Zooms about the selected part if that is in view, so that it stays there. */
export function zoom({ selected, surface }: MapEditing, factor: number): void {
  const { camera } = surface;
  const place = selected?.corners[0];
  camera.zoom(factor, place && shows(camera.view, place) ? toScreen(camera.view, place) : undefined);
}

export function drawZoom(editing: MapEditing): TemplateResult {
  const { surface } = editing;
  const { camera } = surface;
  const button = (sign: string, label: string, key: string, usable: boolean, act: () => void): TemplateResult =>
    html`<button
      class="quiet"
      aria-label=${label}
      title="${label} (${key})"
      aria-disabled=${!usable}
      @click=${() => {
        if (usable) act();
        surface.requestUpdate();
      }}
    >
      ${sign}
    </button>`;
  return html`<div class="zoom">
    ${button('−', 'Zoom out', '−', camera.canZoom(1 / ZOOM_STEP), () => zoom(editing, 1 / ZOOM_STEP))}
    ${button('+', 'Zoom in', '+, or Ctrl and the wheel', camera.canZoom(ZOOM_STEP), () => zoom(editing, ZOOM_STEP))}
    ${button('Fit', 'Fit the map', '0', true, () => camera.fit())}
  </div>`;
}

function drawAdding(editing: MapEditing, key: DiagramKey): TemplateResult {
  const pressed = editing.tool?.name === key.symbol;
  const use = ({ detail }: MouseEvent): void => {
    editing.use(pressed ? undefined : new AddingTool(key, editing));
    // A button that was pressed with a key counts no clicks.
    editing.byKeys = detail === 0;
    if (editing.byKeys) editing.cursor = editing.surface.camera.view.centre;
  };
  return html`<button class="quiet" aria-label="Add ${key.label.toLowerCase()}" aria-pressed=${pressed} @click=${use}>
    ${drawSample(key.symbol)}${key.label}
  </button>`;
}

export function drawTools(editing: MapEditing): TemplateResult {
  const { selected, surface } = editing;
  const button = (icon: string, words: string, help: string, usable: boolean, act: () => void): TemplateResult =>
    html`<button class="quiet" data-icon=${icon} title=${help} ?disabled=${!usable} @click=${act}>${words}</button>`;
  return html`<div class="map-tools" role="group" aria-label="Edit the map">
    <div class="buttons">
      <span aria-hidden="true">Add</span>
      ${surface.map.legend.filter(({ symbol }) => isPart(symbol)).map((key) => drawAdding(editing, key))}
    </div>
    <div class="buttons">
      ${button('pencil', 'Rename', 'Rename the selected part (R)', editing.canRename, () => editing.startRenaming())}
      ${button('trash', 'Remove', 'Delete the selected part (Delete)', Boolean(selected), () => editing.remove())}
      ${button('fields', 'Fields', 'Go to the fields of the selected part (Enter)', Boolean(selected), () => editing.openFields())}
    </div>
  </div>`;
}

/** Says what can be done next. */
export function hint({ tool, byKeys, renaming, selected, surface, map }: MapEditing): string {
  if (tool) return `${tool.hint} ${byKeys ? 'Arrows move the cursor, and Enter clicks. ' : ''}Esc cancels.`;
  if (renaming !== undefined) return 'Enter renames it. Esc cancels.';
  const click = map.pins.some(({ story }) => story.text) ? 'Click a point to see its ways, and what depends on it.' : '';
  if (!surface.host) return byKeys ? 'Arrows select. + and − zoom.' : selected ? '' : click;
  const isOutline = selected !== undefined && selected.corners.length > 1;
  if (byKeys) return `Arrows select, Shift+arrows move, ${isOutline ? 'C chooses a corner' : 'R renames'}, Enter opens.`;
  if (selected?.symbol === 'AREA') return 'Drag it or a corner. Drag the middle of an edge for a new corner.';
  if (selected) return isOutline ? 'Drag it, or one of its ends.' : '';
  return `${click} Drag anything to move it.`.trim();
}
