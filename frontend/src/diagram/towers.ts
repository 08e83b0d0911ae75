/** This module draws a line of towers with their links. Each tower is a button. */
import { html, svg, type TemplateResult } from 'lit';
import type { DiagramTowers } from '../messages/generated';

const TOWERS_PER_ROW = 10;
const PITCH = 40;
const HEIGHT = 62;
const LEVEL = 30;

/** Off the end of a row, the arrow points to where the next tower would stand. */
function link(place: number, reach: number): unknown {
  const from = place * PITCH;
  const to = from + reach * PITCH;
  const way = Math.sign(reach);
  return Math.abs(reach) === 1
    ? svg`<path class="link" d="M${from + 12 * way} ${LEVEL}H${to - 13 * way}m${-5 * way} -4l${5 * way} 4l${-5 * way} 4" />`
    : svg`<path class="link backup" d="M${from + 5 * way} ${LEVEL - 12}Q${(from + to) / 2} ${LEVEL - 42} ${to - 6 * way} ${LEVEL - 13}" />
        <path class="link head" d="M${to - 6 * way} ${LEVEL - 13}l${-7 * way} -1m${7 * way} 1l${-3 * way} -7" />`;
}

export function drawTowers({ towers }: DiagramTowers, pick: (tower: number) => void): TemplateResult {
  const across = Math.min(TOWERS_PER_ROW, towers.length);
  const margin = towers.length > TOWERS_PER_ROW ? 2 * PITCH : PITCH / 2;
  const width = (across - 1) * PITCH + 2 * margin;
  const parts = towers.map(({ state, next }, index) => {
    const number = index + 1;
    const place = index % TOWERS_PER_ROW;
    const label = `Tower ${number}: ${next ? `sends to ${next}` : state}`;
    const press = (event: KeyboardEvent): void => {
      if (event.key !== 'Enter' && event.key !== ' ') return;
      event.preventDefault();
      event.stopPropagation();
      pick(number);
    };
    return svg`<g transform="translate(${margin} ${Math.floor(index / TOWERS_PER_ROW) * HEIGHT})">
      ${next ? link(place, next - number) : ''}
      <g class="tower" data-state=${state} role="button" tabindex="0" aria-label=${label}
        aria-pressed=${state === 'failed'} transform="translate(${place * PITCH} ${LEVEL})"
        @click=${() => pick(number)} @keydown=${press}>
        <title>${label}</title>
        <rect x="-14" y="-14" width="28" height="42" />
        <path d="M-8 12L0 -12L8 12M-9 -4H9M-5 4H5" />
        ${state === 'failed' ? svg`<path class="cross" d="M-9 -9L9 9M9 -9L-9 9" />` : ''}
        <text y="22">${number}</text>
      </g>
    </g>`;
  });
  return html`<div class="graph">
    <svg
      class="towers"
      viewBox="0 0 ${width} ${Math.ceil(towers.length / TOWERS_PER_ROW) * HEIGHT}"
      style="max-width: ${1.25 * width}px; "
    >
      ${parts}
    </svg>
  </div>`;
}
