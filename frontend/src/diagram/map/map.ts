import { html, nothing, svg, type PropertyValues } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import type { DiagramScaleMap } from '../../messages/generated';
import { PlainElement } from '../../messages/widget';
import { drawNameField, placeNameField } from '../name-field';
import type { PictureHost } from '../picture-host';
import { Backdrop } from '../plan/backdrop';
import { PlanControls } from '../plan/controls';
import { Camera } from './camera';
import { MapEditing, type MapSurface } from './editing';
import { actionOf } from './keys';
import { drawHandles, drawLabels, drawLinks, drawOutlines, drawPins, drawScale, type Scene } from './layers';
import { symbolsIn } from './parts';
import { MapPointer } from './pointer';
import { drawSample } from './symbols';
import { drawTools, drawZoom, hint } from './toolbar';
import { placesOf, toScreen } from './view';

const MAX_HEIGHT = 500;
/** With its caption and its legend, a map of this height takes two fifths of a printed page. The style sheet has it too. */
const REPORT_HEIGHT = 380;

let maps = 0;

/** This element draws a map to scale. Anybody can zoom it and select its pins, and with a host it can be edited. */
@customElement('rb-map')
export class MapView extends PlainElement implements MapSurface {
  @property({ attribute: false }) map!: DiagramScaleMap;
  @property({ attribute: false }) host?: PictureHost;
  /** This is the width of the column. */
  @property({ attribute: false }) room = 0;

  readonly camera = new Camera();
  private readonly editing = new MapEditing(this);
  private readonly pointer = new MapPointer(this.editing);
  private readonly backdrop = new Backdrop(this);
  private readonly planControls = new PlanControls(this, this.editing, this.backdrop);
  private readonly key = `map-${++maps}`;
  private readonly wheel = { handleEvent: (event: WheelEvent) => this.pointer.wheel(event), passive: false };
  private readonly touchMove = { handleEvent: this.pointer.keepPageStill, passive: false };

  get canvas(): HTMLElement | undefined {
    return this.querySelector<HTMLElement>('.map') ?? undefined;
  }

  protected override willUpdate(changed: PropertyValues): void {
    if (!changed.has('map') && !changed.has('room')) return;
    const maxHeight = this.closest('.report') ? REPORT_HEIGHT : MAX_HEIGHT;
    // A report may be printed before its column has been measured.
    const width = Math.max(1, this.clientWidth || this.room);
    const places = [...placesOf(this.map), ...this.backdrop.follow(maxHeight)];
    this.camera.follow(places, width, maxHeight, this.editing.isBusy);
    this.planControls.follow();
  }

  private keyDown(event: KeyboardEvent): void {
    const act = actionOf(this.editing, event);
    if (!act) return;
    event.preventDefault();
    if (event.key === 'Escape') this.pointer.cancel();
    else this.editing.byKeys = true;
    act();
    this.requestUpdate();
  }

  private keyUp({ key }: KeyboardEvent): void {
    if (key === 'Tab') this.editing.byKeys = true;
    if (key.startsWith('Arrow') && this.editing.byKeys) this.editing.drop();
    this.requestUpdate();
  }

  protected override render(): unknown {
    const { editing, pointer } = this;
    const { map, selected, tool, renaming } = editing;
    const pin = map.pins.find(({ id }) => id === selected?.id);
    const symbols = symbolsIn(map, pin);
    const selectedId = `${this.key}-selected`;
    const { view } = this.camera;
    const editable = this.host !== undefined;
    return html`<div class="map-head">
        <p class="caption" title=${map.title}>${map.title}</p>
        ${drawZoom(editing)}
      </div>
      ${editable ? drawTools(editing) : nothing}
      <div
        class="map ${tool ? 'picking' : ''} ${editable ? 'editable' : ''}"
        tabindex="0"
        role="listbox"
        aria-label=${map.title}
        aria-describedby="${this.key}-story"
        aria-activedescendant=${selected ? selectedId : nothing}
        ?data-busy=${editing.isBusy}
        @keydown=${(event: KeyboardEvent) => this.keyDown(event)}
        @keyup=${(event: KeyboardEvent) => this.keyUp(event)}
        @blur=${() => editing.byKeys && editing.drop()}
        @pointerdown=${(event: PointerEvent) => pointer.down(event)}
        @pointermove=${(event: PointerEvent) => pointer.move(event)}
        @pointerup=${(event: PointerEvent) => pointer.up(event)}
        @pointercancel=${() => pointer.cancel()}
        @dblclick=${() => editing.startRenaming()}
        @touchmove=${this.touchMove}
        @wheel=${this.wheel}
      >
        ${this.drawPicture({ map, view, selected: selected?.id, corner: editing.corner, editable, selectedId })}
      </div>
      <ul class="map-legend" aria-label="Legend">
        ${map.legend.map(({ symbol, label }) => (symbols.has(symbol) ? html`<li>${drawSample(symbol)}${label}</li>` : nothing))}
      </ul>
      ${map.note ? html`<p class="map-note">${map.note}</p>` : nothing}
      <p class="story" id="${this.key}-story" aria-live=${editing.isHolding ? 'off' : 'polite'}>
        ${pin?.story.text} <span class="map-hint">${hint(editing)}</span>
      </p>
      ${this.planControls.draw()} ${renaming === undefined ? nothing : drawNameField(renaming, editing)}`;
  }

  /** The layers go from the bottom to the top. */
  private drawPicture(scene: Scene): unknown {
    const { view } = scene;
    const { tool, cursor, byKeys } = this.editing;
    const at = tool && cursor && byKeys ? toScreen(view, cursor) : undefined;
    return html`<svg role="none" viewBox="0 0 ${view.width} ${view.height}">
      <g class="backdrop" aria-hidden="true">${this.backdrop.draw(view, this.planControls.step)}</g>
      ${drawOutlines(scene)} ${drawLinks(scene)} ${drawLabels(scene)} ${drawPins(scene)} ${drawHandles(scene)}
      <g class="sketch" aria-hidden="true">
        ${tool?.draw(view, cursor)}
        ${at ? svg`<path class="cursor" d="M${at.x - 12} ${at.y}h24M${at.x} ${at.y - 12}v24" />` : nothing}
      </g>
      ${drawScale(view)}
    </svg>`;
  }

  protected override updated(): void {
    placeNameField(this, this.querySelector('[aria-selected=true] .halo'));
  }
}
