/** This module draws four blocks in a ring, with an arrow from each to the next. A click on a block opens its fields. */
import { html, nothing, svg, type TemplateResult } from 'lit';
import type { DiagramRing } from '../messages/generated';
import type { PictureHost } from './picture-host';

const WIDTH = 150;
const HEIGHT = 60;
const CORNERS = [
  [1, 1],
  [191, 1],
  [191, 101],
  [1, 101],
] as const;
const ARROWS = 'M151 31h39m-6 -4l6 4l-6 4M266 61v39m-4 -6l4 6l4 -6M191 131h-39m6 -4l-6 4l6 4M76 101v-39m-4 6l4 -6l4 6';

export function drawRing({ blocks }: DiagramRing, host?: PictureHost): TemplateResult {
  return html`<svg class="ring" viewBox="0 0 342 162" style="max-width: 400px">
    <path d=${ARROWS} />
    ${blocks.map(({ name, lines, emphasised, path }, index) => {
      const [x, y] = CORNERS[index] ?? CORNERS[0];
      const opens = host && path.length > 0;
      const press = (event: KeyboardEvent): void => {
        if (event.key !== 'Enter' && event.key !== ' ') return;
        event.preventDefault();
        host?.open(path);
      };
      return svg`<g class="node ${emphasised ? 'channel' : ''}" transform="translate(${x} ${y})"
        role=${opens ? 'button' : nothing} tabindex=${opens ? 0 : nothing} @click=${() => host?.open(path)} @keydown=${press}>
        <rect width=${WIDTH} height=${HEIGHT} rx="6" />
        <text class="name" x=${WIDTH / 2} y="14">${name}</text>
        ${lines.map((line, row) => svg`<text x=${WIDTH / 2} y=${31 + 15 * row}>${line}</text>`)}
      </g>`;
    })}
  </svg>`;
}
