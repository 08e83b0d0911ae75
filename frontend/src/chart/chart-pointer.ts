/** This module lets the user read a chart's values, by pointer or by keyboard, and zoom in by dragging. */
import { html, nothing, svg, type ReactiveControllerHost } from 'lit';
import { styleMap } from 'lit/directives/style-map.js';
import type { Frame } from './frame';
import { typeset } from './tex';
import { nearest, spots, tooltipRows, type Spot } from './tooltip';

const MIN_DRAG = 12;
/** A narrower share of its values than this is more than a double can place along an axis. */
const NARROWEST = 1e-11;

export class ChartPointer {
  private frame?: Frame;
  private found?: Spot[];
  private index = -1;
  private drag?: [number, number];

  constructor(
    private readonly host: ReactiveControllerHost,
    private readonly zoom: (ends: number[]) => void,
  ) {}

  follow(frame: Frame): void {
    this.frame = frame;
    this.found = undefined;
  }

  /** They are worked out only when somebody points, so that a slider does not pay for them. */
  private get spots(): Spot[] {
    return (this.found ??= this.frame ? spots(this.frame) : []);
  }

  private get spot(): Spot | undefined {
    return this.index < 0 ? undefined : this.spots[this.index];
  }

  private place(event: PointerEvent, frame: Frame): [number, number] {
    const box = (event.currentTarget as Element).getBoundingClientRect();
    const scale = frame.width / box.width;
    const left = Math.max(0, Math.min(frame.across, (event.clientX - box.left) * scale - frame.left));
    return [left, (event.clientY - box.top) * scale - frame.top];
  }

  private point(index: number): void {
    if (index !== this.index || this.drag) this.host.requestUpdate();
    this.index = index;
  }

  readonly move = (event: PointerEvent): void => {
    if (!this.frame) return;
    const [left, top] = this.place(event, this.frame);
    if (this.drag) this.drag[1] = left;
    this.point(nearest(this.frame, this.spots, left, top));
  };

  readonly press = (event: PointerEvent): void => {
    this.move(event);
    if (!this.frame || this.frame.chart.categories.length || event.button || event.pointerType === 'touch') return;
    const [left] = this.place(event, this.frame);
    this.drag = [left, left];
    (event.currentTarget as Element).setPointerCapture(event.pointerId);
  };

  readonly release = (): void => {
    const { frame, drag } = this;
    this.drag = undefined;
    this.host.requestUpdate();
    if (!frame || !drag || Math.abs(drag[1] - drag[0]) < MIN_DRAG) return;
    const [low = 0, high = 0] = drag.toSorted((a, b) => a - b).map((left) => frame.x.value(left / frame.across));
    this.index = -1;
    if (high - low > NARROWEST * Math.abs(high)) this.zoom([low, high]);
  };

  /** A finger leaves as soon as it is lifted, so its tooltip stays until the chart loses the focus. */
  readonly leave = (event: Event): void => {
    if (!(event instanceof PointerEvent && event.pointerType === 'touch')) this.point(-1);
  };

  readonly key = (event: KeyboardEvent): void => {
    const last = this.spots.length - 1;
    const steps: Record<string, number> = {
      ArrowRight: Math.min(last, this.index + 1),
      ArrowLeft: Math.max(0, this.index - 1),
      Home: 0,
      End: last,
      Escape: -1,
    };
    const next = steps[event.key];
    if (next === undefined || next === this.index) return;
    event.preventDefault();
    event.stopPropagation();
    this.point(next);
  };

  /** Draws a ring around the point, and the stretch that is being dragged over. */
  marks(): unknown {
    const { frame, spot, drag } = this;
    if (!frame || (!spot && !drag)) return nothing;
    return svg`<g class="pointer" transform="translate(${frame.left} ${frame.top})">
      ${drag ? svg`<rect x=${Math.min(...drag)} width=${Math.abs(drag[1] - drag[0])} height=${frame.down} />` : nothing}
      ${spot ? svg`<circle cx=${spot.left} cy=${spot.top} r="6" />` : nothing}
    </g>`;
  }

  /** The tooltip stands on the side of its point that has more room. */
  tooltip(): unknown {
    const { frame, spot } = this;
    if (!frame || !spot) return nothing;
    const [x, y] = [(100 * (frame.left + spot.left)) / frame.width, (100 * (frame.top + spot.top)) / frame.height];
    const place = {
      [x < 50 ? 'left' : 'right']: `${Math.min(x, 100 - x)}%`,
      [y < 50 ? 'top' : 'bottom']: `${Math.min(y, 100 - y)}%`,
    };
    const rows = tooltipRows(frame, spot).map(
      ([name, value]) => html`<p><span>${typeset(name)}</span><b>${value}</b></p>`,
    );
    return html`<div class="tip" style=${styleMap(place)}>${rows}</div>`;
  }
}
