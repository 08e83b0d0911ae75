/** This module has the tools of a map: modes in which a click means a place, and not the part that lies there. */
import { nothing, svg } from 'lit';
import type { DiagramKey, DiagramPosition as Point } from '../../messages/generated';
import type { MapEditing } from './editing';
import { pathThrough } from './layers';
import { drawSymbol, isOutline } from './symbols';
import { toScreen, type View } from './view';

/** A tool is taken up with `MapEditing.use`, and ends when another is, or on Escape. Its places are in metres. */
export interface MapTool {
  /** This tells the tool's button that it is pressed. */
  readonly name: string;
  /** This line says what to do next. */
  readonly hint: string;
  /** While this is true, a drag picks the places where it starts and ends. Otherwise a drag pans the map. */
  readonly spans: boolean;
  /** Takes a place that was clicked or tapped, or chosen with the arrows and Enter. */
  pick(place: Point): void;
  /** Draws on top of the map. `cursor` is the place that would be picked now. */
  draw(view: View, cursor: Point | undefined): unknown;
}

/** This tool adds a pin at one place, a line between two, or a rectangle between two opposite corners. */
export class AddingTool implements MapTool {
  private start?: Point;

  constructor(
    private readonly key: DiagramKey,
    private readonly editing: MapEditing,
  ) {}

  get name(): string {
    return this.key.symbol;
  }

  get spans(): boolean {
    return isOutline(this.key.symbol) && !this.start;
  }

  get hint(): string {
    const noun = this.key.label.toLowerCase();
    if (!isOutline(this.key.symbol)) return `Click where the ${noun} goes.`;
    const [first, second] = this.key.symbol === 'LINE' ? ['end', 'other end'] : ['corner', 'opposite corner'];
    return this.start ? `Now the ${second}.` : `Drag from one ${first} of the ${noun} to the ${second}, or click both.`;
  }

  private cornersTo(place: Point): Point[] {
    const { start } = this;
    const end = this.editing.snapped(place, isOutline(this.key.symbol));
    if (!start) return [end];
    return this.key.symbol === 'LINE' ? [start, end] : [start, { x: end.x, y: start.y }, end, { x: start.x, y: end.y }];
  }

  pick(place: Point): void {
    const corners = this.cornersTo(place);
    if (this.spans) this.start = corners[0];
    else this.editing.add(this.key.symbol, corners);
  }

  draw(view: View, cursor = this.start): unknown {
    if (!cursor) return nothing;
    if (this.start)
      return svg`<path class=${this.key.symbol === 'LINE' ? 'line' : 'area'} d=${pathThrough(view, this.cornersTo(cursor))} />`;
    const { x, y } = toScreen(view, cursor);
    return this.spans ? nothing : svg`<g transform="translate(${x} ${y})">${drawSymbol(this.key.symbol)}</g>`;
  }
}
