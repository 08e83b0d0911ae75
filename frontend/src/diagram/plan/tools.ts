/** This module has the tools with which a plot plan is scaled and moved. */
import { nothing, svg } from 'lit';
import type { DiagramPosition as Point } from '../../messages/generated';
import type { MapEditing } from '../map/editing';
import { pathThrough } from '../map/layers';
import type { MapTool } from '../map/tools';
import { distance, shifted, toScreen, type View } from '../map/view';
import type { LaidPlan } from './backdrop';
import { pixelOf, placeOf } from './placement';

/** A point of the plan jumps onto a pin from this many pixels away. */
const SNAP = 8;

/** This tool collects two points of the picture. A click after those starts again. */
export class ScalingTool implements MapTool {
  readonly name = 'scale-plan';
  /** A drag pans, since the two points are best chosen zoomed in. */
  readonly spans = false;
  pixels: Point[] = [];

  private fault = '';

  constructor(
    readonly plan: LaidPlan,
    private readonly onPick: () => void,
  ) {}

  get hint(): string {
    const steps = [
      'Click the first of two points on the plan whose distance you know.',
      'Now click the second point.',
      'Type their distance below.',
    ];
    return this.fault + (steps[this.pixels.length] ?? '');
  }

  pick(place: Point): void {
    const { width, height } = this.plan.picture;
    const exact = pixelOf(this.plan, place);
    const pixel = { x: Math.round(exact.x) + 0, y: Math.round(exact.y) + 0 };
    const first = this.pixels.length === 1 ? this.pixels[0] : undefined;
    if (pixel.x < 0 || pixel.y < 0 || pixel.x > width || pixel.y > height) this.fault = 'That is outside the plan. ';
    else if (first && distance(first, pixel) === 0) this.fault = 'That is the first point again. ';
    else {
      this.fault = '';
      this.pixels = first ? [first, pixel] : [pixel];
    }
    this.onPick();
  }

  draw(view: View, cursor: Point | undefined): unknown {
    const places = this.pixels.map((pixel) => placeOf(this.plan, pixel));
    const ends = places.length === 1 && cursor ? [...places, cursor] : places;
    return svg`<g class="plan-measure">
      ${ends.length === 2 ? svg`<path d=${pathThrough(view, ends)} />` : nothing}
      ${places.map((place, index) => {
        const { x, y } = toScreen(view, place);
        return svg`<circle cx=${x} cy=${y} r="4" /><text x=${x} y=${y - 14}>${index + 1}</text>`;
      })}</g>`;
  }
}

/** This tool takes a point of the plan to where it belongs on the map. */
export class MovingTool implements MapTool {
  readonly name = 'move-plan';

  private start?: Point;

  constructor(
    private readonly editing: MapEditing,
    private readonly onMove: (step: Point) => void,
  ) {}

  get spans(): boolean {
    return !this.start;
  }

  get hint(): string {
    return this.start
      ? 'Now where that point belongs, such as on its device.'
      : 'Drag the plan, or click one of its points and then where that belongs.';
  }

  /** Returns how far the plan would move if that place were picked. */
  stepTo(place: Point | undefined): Point | undefined {
    const { start, editing } = this;
    if (!start || !place) return undefined;
    const [nearest] = editing.map.pins
      .map(({ position }) => position)
      .filter((position) => distance(position, place) * editing.surface.camera.view.scale < SNAP)
      .sort((one, other) => distance(one, place) - distance(other, place));
    const end = nearest ?? place;
    return { x: end.x - start.x, y: end.y - start.y };
  }

  pick(place: Point): void {
    const step = this.stepTo(place);
    if (step) this.onMove(step);
    else this.start = place;
    this.editing.surface.requestUpdate();
  }

  draw(view: View, cursor: Point | undefined): unknown {
    const { start } = this;
    const step = this.stepTo(cursor);
    if (!start || !step) return nothing;
    const { x, y } = toScreen(view, shifted(start, step));
    return svg`<g class="plan-measure"><circle cx=${x} cy=${y} r="4" /></g>`;
  }
}
