import type { DiagramPosition as Point } from '../../messages/generated';
import { extentOf, fitted, panned, revealing, shows, zoomed, type Extent, type View } from './view';

/** A map can be made this much smaller than fits, so that there is room to place something beyond it. */
const MIN_ZOOM = 1 / 8;
const MAX_SCALE = 100;
/** A map that has shrunk to a small part of its picture is fitted afresh. */
const SHRUNK = 3;

/** This class decides which part of a map is in view. It keeps still while the map is edited. */
export class Camera {
  view: View = { centre: { x: 0, y: 0 }, scale: 1, width: 1, height: 1 };
  /** This is true once the user has zoomed or panned. */
  moved = false;

  private frame?: Extent;
  private places: Point[] = [];
  private maxHeight = 0;
  private fittedScale = 1;

  /** Takes note of the map's places and of its room. With `steady`, a change of the places moves nothing. */
  follow(places: Point[], width: number, maxHeight: number, steady: boolean): void {
    const resized = width !== this.view.width || maxHeight !== this.maxHeight;
    const changed = JSON.stringify(places) !== JSON.stringify(this.places);
    this.places = places;
    this.maxHeight = maxHeight;
    if (!this.frame || (changed && !steady && this.hasLostSight())) this.fit(width);
    else if (resized) {
      const whole = fitted(this.frame, width, maxHeight);
      this.fittedScale = whole.scale;
      this.view = this.moved ? { ...this.view, width, height: whole.height } : whole;
      if (!steady && this.hasLostSight()) this.fit();
    }
  }

  private hasLostSight(): boolean {
    const isShown = (place: Point): boolean => shows(this.view, place);
    if (this.moved) return !this.places.some(isShown);
    const { scale } = fitted(extentOf(this.places), this.view.width, this.maxHeight);
    return !this.places.every(isShown) || scale > SHRUNK * this.view.scale;
  }

  fit(width = this.view.width): void {
    this.frame = extentOf(this.places);
    this.view = fitted(this.frame, width, this.maxHeight);
    this.fittedScale = this.view.scale;
    this.moved = false;
  }

  private scaleAfter(factor: number): number {
    const most = Math.max(MAX_SCALE, this.fittedScale);
    return Math.max(MIN_ZOOM * this.fittedScale, Math.min(most, this.view.scale * factor));
  }

  canZoom(factor: number): boolean {
    return this.scaleAfter(factor) !== this.view.scale;
  }

  /** Zooms about a pixel, or else about the middle. */
  zoom(factor: number, about: Point = { x: this.view.width / 2, y: this.view.height / 2 }): void {
    this.show(zoomed(this.view, this.scaleAfter(factor), about));
  }

  pan(pixels: Point): void {
    this.show(panned(this.view, pixels));
  }

  reveal(place: Point): void {
    this.show(revealing(this.view, place));
  }

  private show(view: View): void {
    this.moved ||= view !== this.view;
    this.view = view;
  }
}
