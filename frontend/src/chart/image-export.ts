/** This module saves a chart as an SVG or PNG file. */
import { html, render, svg } from 'lit';
import { themeColours } from './palette';
import { SWATCH, type LegendEntry } from './legend';

const MARGIN = 16;
const LINE = 20;
const LETTER = 6.6;

/** Joins the plot, its title and its legend into an SVG file that stands alone. */
function compose(plot: SVGSVGElement, title: string, keys: LegendEntry[]): SVGSVGElement {
  const { width, height } = plot.getBoundingClientRect();
  const top = title ? 2 * LINE : 0;
  let [x, y] = [MARGIN, top + height];
  const entries = keys.map(({ name, swatch }) => {
    const length = SWATCH + MARGIN + LETTER * name.length;
    if (x > MARGIN && x + length > width) [x, y] = [MARGIN, y + LINE];
    x += length;
    return svg`<g transform="translate(${x - length} ${y})">${swatch}<text x=${SWATCH + 3} y="10" font-size="12">${name}</text></g>`;
  });
  const copy = plot.cloneNode(true) as SVGSVGElement;
  copy.setAttribute('y', String(top));
  copy
    .querySelectorAll(
      'foreignObject, .apexcharts-xcrosshairs, .apexcharts-ycrosshairs, .apexcharts-zoom-rect, .apexcharts-selection-rect',
    )
    .forEach((part) => part.remove());
  const holder = document.createElement('div');
  render(
    html`<svg width=${width} height=${y + LINE + 4} font-family="Inter, sans-serif" fill=${themeColours().text}>
      <rect width="100%" height="100%" fill=${themeColours().paper} />
      <text x=${MARGIN} y=${LINE + 6} font-size="15" font-weight="600">${title}</text>
      ${copy}${entries}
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
  plot: SVGSVGElement,
  title: string,
  keys: LegendEntry[],
  format: 'svg' | 'png',
): Promise<void> {
  const source = `data:image/svg+xml;charset=utf-8,${encodeURIComponent(new XMLSerializer().serializeToString(compose(plot, title, keys)))}`;
  const href = format === 'svg' ? source : await rasterise(source);
  Object.assign(document.createElement('a'), { href, download: `${title || 'chart'}.${format}` }).click();
}
