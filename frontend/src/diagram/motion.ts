import { html, nothing, svg, type PropertyValues } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import type { DiagramMotion, DiagramWaypoint } from '../messages/generated';
import { PlainElement } from '../messages/widget';

const STEPS = 500;
const PLAY_MILLIS = 6000;
const MAX_LABELS = 30;

function position(track: DiagramWaypoint[], time: number): DiagramWaypoint {
  const next = track.findIndex((point) => point.time > time);
  const from = track.at(next < 0 ? -1 : next - 1) ?? { time, x: 0, y: 0 };
  const to = track[next] ?? from;
  const share = to === from ? 0 : (time - from.time) / (to.time - from.time);
  return { time, x: from.x + share * (to.x - from.x), y: from.y + share * (to.y - from.y) };
}

const rounded = (value: number): string => Number(value.toPrecision(3)).toLocaleString('en');

/** This element draws moving nodes with their radio ranges. If a link will break, a slider moves through time. */
@customElement('rb-motion')
export class MotionView extends PlainElement {
  @property({ attribute: false }) motion?: DiagramMotion;
  @state() private step = 0;
  @state() private playing = false;

  protected override willUpdate(changed: PropertyValues): void {
    if (changed.has('motion')) this.seek(0);
  }

  private seek(step: number): void {
    this.playing = false;
    this.step = step;
  }

  private toggle(): void {
    this.playing = !this.playing;
    const start = performance.now() - ((this.step % STEPS) / STEPS) * PLAY_MILLIS;
    const frame = (): void => {
      if (!this.playing) return;
      this.step = Math.min(STEPS, Math.round(((performance.now() - start) / PLAY_MILLIS) * STEPS));
      this.playing = this.step < STEPS && this.isConnected;
      requestAnimationFrame(frame);
    };
    frame();
  }

  private picture({ range, tracks, broken }: DiagramMotion, time: number): unknown {
    const points = tracks.flat();
    const xs = points.map(({ x }) => x);
    const ys = points.map(({ y }) => -y);
    const left = Math.min(...xs) - 1.03 * range;
    const top = Math.min(...ys) - 1.03 * range;
    const width = Math.max(...xs) + 1.03 * range - left;
    const height = Math.max(...ys) + 1.03 * range - top;
    // Drawn at a fixed size, so that marks and text do not depend on the metres.
    const scale = Math.min(640 / width, 300 / height);
    const place = ({ x, y }: DiagramWaypoint): [number, number] => [(x - left) * scale, (-y - top) * scale];
    const now = tracks.map((track) => place(position(track, time)));
    const breaking = (link: number): boolean => link === broken && this.step === STEPS;
    return html`<svg
      viewBox="0 0 ${width * scale} ${height * scale}"
      style="max-width: ${width * scale}px"
      role="img"
      aria-label="${tracks.length} nodes, each with a range of ${range} m"
    >
      ${now.map(([x, y], node) => svg`<circle class="range ${breaking(node + 1) ? 'broken' : ''}" cx=${x} cy=${y} r=${range * scale} />`)}
      ${tracks.map((track, node) => svg`<polyline class="trail" points=${[...track.filter((point) => point.time < time).map(place), now[node]].join(' ')} />`)}
      ${now.slice(1).map((to, link) => svg`<polyline class="hop ${breaking(link + 1) ? 'broken' : ''}" points=${[now[link], to].join(' ')} />`)}
      ${now.map(([x, y], node) =>
        tracks.length > MAX_LABELS
          ? svg`<circle class="mobile" cx=${x} cy=${y} r="2" />`
          : svg`<circle class="mobile" cx=${x} cy=${y} r="7" /><text x=${x} y=${y}>${node + 1}</text>`,
      )}
    </svg>`;
  }

  protected override render(): unknown {
    if (!this.motion) return nothing;
    const { tracks, broken } = this.motion;
    const time = ((tracks[0]?.at(-1)?.time ?? 0) * this.step) / STEPS;
    const status = `${rounded(time)} s${this.step === STEPS ? `: nodes ${broken} and ${broken + 1} part` : ''}`;
    return html`${this.picture(this.motion, time)}
    ${
      broken
        ? html`<div class="player">
            <button type="button" @click=${() => this.toggle()}>${this.playing ? 'Pause' : 'Play'}</button>
            <input
              type="range"
              aria-label="Time"
              aria-valuetext=${status}
              max=${STEPS}
              .value=${String(this.step)}
              @input=${(event: Event) => this.seek(Number((event.target as HTMLInputElement).value))}
            />
            <output>${status}</output>
          </div>`
        : nothing
    }`;
  }
}
