/** This module saves a chart as an SVG or PNG file. */
import { html, render, svg } from 'lit';
import { textWidth, TITLE, type Frame } from './frame';
import { SWATCH, type LegendEntry } from './legend';
import { themeColours } from './palette';
import { runs, svgText } from './tex';

const MARGIN = 16;
const LINE = 20;
const FONT = 12;

function plain(text: string): string {
  return runs(text)
    .map((run) => run.text)
    .join('');
}

/** Joins the plot's layers, its titles and its legend into an SVG file that stands alone. */
function compose(layers: Element[], frame: Frame, keys: LegendEntry[]): SVGSVGElement {
  const { chart, height, left, top, across, down } = frame;
  const { text, faint, paper } = themeColours();
  const above = chart.title ? 2 * LINE : MARGIN / 2;
  const width = Math.max(frame.width + TITLE, Math.ceil(textWidth(plain(chart.title), 15)) + MARGIN);
  let [x, y] = [MARGIN, above + height + TITLE + 4];
  const entries = keys.map(({ name, swatch }) => {
    const length = SWATCH + MARGIN + textWidth(plain(name), FONT);
    if (x > MARGIN && x + length > width) [x, y] = [MARGIN, y + LINE];
    x += length;
    return svg`<g transform="translate(${x - length} ${y})">${swatch}<text x=${SWATCH + 4} y="10">${svgText(name, FONT)}</text></g>`;
  });
  const copies = layers.map((layer) => layer.cloneNode(true) as Element);
  for (const copy of copies)
    copy.querySelectorAll('foreignObject, .pointer, [class*=crosshairs]').forEach((part) => part.remove());
  const holder = document.createElement('div');
  render(
    html`<svg width=${width} height=${y + (keys.length ? LINE : 0)} font-family="Inter, sans-serif" fill=${text}>
      <rect width="100%" height="100%" fill=${paper} />
      <text x=${MARGIN} y=${LINE + 6} font-weight="600">${svgText(chart.title, 15)}</text>
      <g transform="translate(${TITLE} ${above})">
        ${copies}
        <g fill=${faint} text-anchor="middle">
          <text x=${left + across / 2} y=${height + FONT}>${svgText(chart.x.title, FONT)}</text>
          <text transform="translate(-6 ${top + down / 2}) rotate(-90)">
            ${svgText(chart.type === 'heatmap' ? chart.rowTitle : chart.y.title, FONT)}
          </text>
        </g>
      </g>
      ${entries}
    </svg>`,
    holder,
  );
  return holder.firstElementChild as SVGSVGElement;
}

async function rasterise(source: string): Promise<string> {
  const image = Object.assign(new Image(), { src: source });
  await image.decode();
  const canvas = Object.assign(document.createElement('canvas'), { width: 2 * image.width, height: 2 * image.height });
  canvas.getContext('2d')?.drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas.toDataURL('image/png');
}

export async function download(
  layers: Element[],
  frame: Frame,
  keys: LegendEntry[],
  format: 'svg' | 'png',
  untitled: string,
): Promise<void> {
  const source = `data:image/svg+xml;charset=utf-8,${encodeURIComponent(new XMLSerializer().serializeToString(compose(layers, frame, keys)))}`;
  const href = format === 'svg' ? source : await rasterise(source);
  const name = plain(frame.chart.title) || untitled;
  Object.assign(document.createElement('a'), { href, download: `${name}.${format}` }).click();
}
