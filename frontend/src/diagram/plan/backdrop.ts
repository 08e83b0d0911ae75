import { nothing, svg, type ReactiveController, type ReactiveControllerHost } from 'lit';
import type { DiagramPosition as Point } from '../../messages/generated';
import type { MapSurface } from '../map/editing';
import { intoMargin, lengthInWords, placesOf, shifted, toScreen, type View } from '../map/view';
import { findPicture, PICTURES_CHANGED, type KeptPicture } from '../picture-file';
import { cornersOf, gapTo, stretchedUnder, type Placement } from './placement';

/** This is a plot plan as it lies under a map. One that is not `scaled` lies where it is easy to see. */
export interface LaidPlan extends Placement {
  picture: KeptPicture;
  scaled: boolean;
}

/** This class draws the plot plan under a map, if the map has one and its picture is there. */
export class Backdrop implements ReactiveController {
  plan?: LaidPlan;
  /** The plan is drawn with its first point here until the server has answered a move. */
  movedTo?: Point;

  private picture?: KeptPicture;

  constructor(private readonly surface: MapSurface & ReactiveControllerHost & HTMLElement) {
    surface.addController(this);
  }

  hostConnected(): void {
    window.addEventListener(PICTURES_CHANGED, this.notice);
  }

  hostDisconnected(): void {
    window.removeEventListener(PICTURES_CHANGED, this.notice);
  }

  private find(): KeptPicture | undefined {
    const { plan } = this.surface.map;
    return plan ? findPicture(this.surface, plan.picture) : undefined;
  }

  /** The picture may come later than the map. The map is then set again, so that its view is chosen afresh. */
  private readonly notice = (): void => {
    if (this.find()?.src !== this.picture?.src) Object.assign(this.surface, { map: { ...this.surface.map } });
  };

  /** Takes note of a new map, and returns the places that a view of this height must have in order to show the plan. */
  follow(maxHeight: number): Point[] {
    const { map } = this.surface;
    const before = this.plan;
    const picture = (this.picture = this.find());
    if (!map.plan || !picture) this.plan = undefined;
    else if (map.plan.metresPerPixel > 0) this.plan = { ...map.plan, picture, scaled: true };
    // A plan without a scale stays where it was put, or it would follow each dragged device.
    else if (!before || before.scaled || before.picture.src !== picture.src || before.north !== map.plan.north)
      this.plan = { ...stretchedUnder(placesOf(map), picture, map.plan.north), picture, scaled: false };
    if (!this.plan) return [];
    const corners = cornersOf(this.plan, this.plan.picture);
    return this.plan.scaled ? intoMargin(corners, maxHeight) : corners;
  }

  /** Says, line by line, why the plan cannot be trusted as it lies. */
  private doubts(plan: LaidPlan): string[] {
    if (!plan.scaled) return ['The plot plan is not to scale yet.'];
    const gap = Math.min(...this.surface.map.pins.map(({ position }) => gapTo(plan, plan.picture, position)));
    return gap >= 1 && Number.isFinite(gap)
      ? [
          `The plot plan lies ${lengthInWords(gap)} from the nearest node.`,
          'Move it, or check its scale and its units.',
        ]
      : [];
  }

  /** `step` is how far the plan is being dragged. */
  draw(view: View, step: Point = { x: 0, y: 0 }): unknown {
    const { plan } = this;
    if (!plan) return nothing;
    const { picture, pixel, north, metresPerPixel } = plan;
    const at = toScreen(view, this.movedTo ?? shifted(plan.place, step));
    return svg`<image href=${picture.src} width=${picture.width} height=${picture.height} preserveAspectRatio="none"
        transform="translate(${at.x} ${at.y}) rotate(${-north}) scale(${metresPerPixel * view.scale}) translate(${-pixel.x} ${-pixel.y})" />
      ${this.doubts(plan).map((line, index) => svg`<text class="doubt" x="10" y=${14 + 15 * index}>${line}</text>`)}`;
  }
}
