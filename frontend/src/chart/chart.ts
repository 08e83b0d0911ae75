import { html, nothing, type PropertyValues } from 'lit';
import { state } from 'lit/decorators.js';
import { guard } from 'lit/directives/guard.js';
import type { ChartData } from '../messages/generated';
import { messageText } from '../messages/message-text';
import { widget, Widget } from '../messages/widget';
import { ChartPointer } from './chart-pointer';
import { layOut, TITLE, unlabelledMisses, type Frame } from './frame';
import { download } from './image-export';
import { backLayer, frontLayer } from './layers';
import { crossingSentence, legend, SWATCH, type LegendEntry } from './legend';
import { chartLibrary, loadChartLibrary } from './library';
import { Marks } from './marks';
import { isDark } from './palette';
import { extent, stretched } from './scale';
import { shownSeries, yValues } from './series';
import { loadKatex, needsKatex, typeset } from './tex';

type Side = 'x' | 'y';

/** A chart that is drawn while it is hidden, as for print, gets this width. */
const HIDDEN_WIDTH = 640;

let count = 0;

function titleOf(chart: ChartData, side: Side): string {
  return side === 'y' && chart.type === 'heatmap' ? chart.rowTitle : chart[side].title;
}

/**
 * This element draws a chart: its marks with ApexCharts, between two layers of its own. It is `aria-busy` while a draw
 * is pending, and fires `drawn` each time that it has drawn.
 */
@widget('rb-chart')
export class ApexChart extends Widget<'rb-chart'> {
  @state() private hiddenSeries = new Set<string>();
  @state() private zoom: number[] = [];
  @state() private editing?: Side;

  /** A chart out of sight is redrawn only when it comes back, so that a slider pays only for those in view. */
  @state() private near = false;

  private readonly key = `chart-${++count}`;
  private readonly marks = new Marks(this.key);
  private readonly pointer = new ChartPointer(this, (ends) => (this.zoom = ends));
  private readonly sizes = new ResizeObserver(() => this.measure());
  private size?: { width: number; font: number };
  private frame?: Frame;
  private drawn?: Frame;
  /** The frame was laid out from these. */
  private inputs: unknown[] = [];
  private yRange: number[] = [];
  private sliding = false;
  /** This is true from the start of printing until the chart has been drawn, wherever it is. */
  private demanded = false;

  private readonly listeners: Record<string, () => void> = {
    theme: () => this.requestUpdate(),
    focusout: () => {
      if (this.sliding) this.requestUpdate();
    },
    // The browser prints as soon as this returns, so the usual wait for the next update would be too long.
    beforeprint: () => {
      this.demanded = true;
      this.measure();
      this.requestUpdate();
      this.performUpdate();
    },
  };

  protected override approach(near: boolean): void {
    this.near = near;
  }

  override connectedCallback(): void {
    super.connectedCallback();
    for (const [event, listener] of Object.entries(this.listeners)) window.addEventListener(event, listener);
    this.sizes.observe(this);
    this.requestUpdate();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    for (const [event, listener] of Object.entries(this.listeners)) window.removeEventListener(event, listener);
    this.sizes.disconnect();
    this.marks.discard();
    this.drawn = undefined;
  }

  private get wanted(): boolean {
    return this.isConnected && (this.near || this.demanded);
  }

  private measure(): void {
    const plot = this.querySelector('.plot');
    if (!plot) return;
    const width = plot.clientWidth || (this.size?.width ?? HIDDEN_WIDTH);
    const font = parseFloat(getComputedStyle(plot).fontSize) || 12;
    if (width === this.size?.width && font === this.size.font) return;
    this.size = { width, font };
    this.requestUpdate();
  }

  protected override willUpdate(changed: PropertyValues): void {
    super.willUpdate(changed);
    const { data: chart, size } = this;
    if (!chart || !size || !chartLibrary() || !this.wanted) return;
    this.sliding = document.activeElement?.matches('input[type=range]') ?? false;
    const inputs = [chart, size, this.hiddenSeries, this.zoom, isDark()];
    const released = !this.sliding && this.frame?.covered.length;
    if (!released && inputs.every((input, index) => input === this.inputs[index])) return;
    const before = this.frame?.chart;
    if (before && JSON.stringify(before.x) !== JSON.stringify({ ...chart.x, whole: before.x.whole })) this.zoom = [];
    const shown = shownSeries(chart, this.hiddenSeries);
    // Under a slider the axis only grows: if it followed the values, they would seem to stand still.
    const covered = this.sliding ? stretched(this.yRange, yValues(shown), chart.y.log) : [];
    const values = [...yValues(shown), ...covered];
    this.yRange = values.length ? extent(values) : [];
    this.frame = layOut(chart, { ...size, shown, covered, zoom: this.zoom });
    this.inputs = inputs.with(3, this.zoom);
    this.pointer.follow(this.frame);
  }

  protected override updated(): void {
    const { data: chart, frame } = this;
    const holder = this.querySelector('.marks');
    if (!chart || !holder) return;
    const texts = [chart.title, chart.x.title, chart.y.title, chart.rowTitle, ...chart.series.map(({ name }) => name)];
    const library = chartLibrary();
    const loading = !library || needsKatex(texts);
    // Even a chart that is out of sight loads what it needs, because printing cannot wait for that.
    if (loading) this.load(texts).catch(reportError);
    if (this.wanted && !this.size) this.measure();
    if (library && frame && frame !== this.drawn && this.wanted) {
      this.marks.show(library, holder, frame);
      this.drawn = frame;
      this.dispatchEvent(new Event('drawn', { bubbles: true }));
    }
    const pending = this.wanted && (loading || this.drawn?.chart !== chart);
    this.demanded &&= pending;
    this.ariaBusy = pending ? 'true' : null;
  }

  private async load(texts: string[]): Promise<void> {
    await loadChartLibrary();
    if (needsKatex(texts)) await loadKatex();
    this.requestUpdate();
  }

  private toggle(name: string): void {
    const hidden = new Set(this.hiddenSeries);
    if (!hidden.delete(name)) hidden.add(name);
    this.hiddenSeries = hidden;
  }

  private save(format: 'svg' | 'png'): void {
    if (!this.frame) return;
    const keys = legend(this.frame.chart).filter(({ name }) => !this.hiddenSeries.has(name));
    const layers = [...this.querySelectorAll('.plot > svg, .marks svg')];
    void download(layers, this.frame, keys, format, this.getAttribute('untitled') ?? 'chart');
  }

  private async edit(side: Side): Promise<void> {
    this.editing = side;
    await this.updateComplete;
    const field = this.querySelector('input');
    field?.focus();
    field?.select();
  }

  private endEdit(side: Side, field: HTMLInputElement, keep: boolean): void {
    if (this.editing !== side) return;
    this.editing = undefined;
    if (keep && field.value !== field.defaultValue) this.emit('retitle', { vertical: side === 'y', text: field.value });
  }

  private titleField(chart: ChartData, side: Side): unknown {
    const onKey = (event: KeyboardEvent): void => {
      if ((event.key !== 'Enter' && event.key !== 'Escape') || event.isComposing) return;
      event.preventDefault();
      event.stopPropagation();
      this.endEdit(side, event.target as HTMLInputElement, event.key === 'Enter');
      void this.updateComplete.then(() => this.querySelector<HTMLElement>(`.${side}-title button`)?.focus());
    };
    return html`<input
      class="${side}-field"
      aria-label="Title of the ${side} axis"
      placeholder="The column's own title"
      value=${titleOf(chart, side)}
      @keydown=${onKey}
      @blur=${(event: Event) => this.endEdit(side, event.target as HTMLInputElement, true)}
    />`;
  }

  private axisTitle(chart: ChartData, side: Side): unknown {
    const text = titleOf(chart, side);
    const columns = side === 'y' && chart.type === 'heatmap' ? nothing : chart[side].columns;
    const editable = this.hasAttribute('editable') && !this.closest('.reading');
    const title = editable
      ? html`<button
          class=${text ? '' : 'untitled'}
          title=${columns}
          aria-description="Edits the title of the ${side} axis"
          @click=${() => this.edit(side)}
        >
          <span>${text ? typeset(text) : 'Add a title'}</span>
        </button>`
      : html`<span title=${columns}>${typeset(text)}</span>`;
    return html`<div class="${side}-title">${title}</div>`;
  }

  private plot(chart: ChartData): unknown {
    const { frame, pointer } = this;
    const [width, height] = [frame?.width ?? HIDDEN_WIDTH, chart.height - TITLE];
    const box = `0 0 ${width} ${frame?.height ?? height}`;
    return html`<div class="axes" style="--height: ${height}px; --shape: ${width / height}">
      ${this.axisTitle(chart, 'y')}
      <div class="stage">
        <div
          class="plot"
          role="img"
          tabindex="0"
          aria-label="${chart.type} chart of ${chart.y.title || chart.y.columns}${chart.x.title && ` by ${chart.x.title}`}. The arrow keys read its values."
          @pointermove=${pointer.move}
          @pointerdown=${pointer.press}
          @pointerup=${pointer.release}
          @pointerleave=${pointer.leave}
          @blur=${pointer.leave}
          @keydown=${pointer.key}
        >
          <svg width=${width} height=${height} viewBox=${box}>
            ${guard([frame], () => frame && backLayer(frame, this.key))}
          </svg>
          <div class="marks"></div>
          <svg width=${width} height=${height} viewBox=${box}>
            ${guard([frame], () => frame && frontLayer(frame))}${pointer.marks()}
          </svg>
        </div>
        <div aria-live="polite">${pointer.tooltip()}</div>
      </div>
      ${this.axisTitle(chart, 'x')} ${this.editing ? this.titleField(chart, this.editing) : nothing}
    </div>`;
  }

  private legendEntry({ name, swatch, series }: LegendEntry): unknown {
    const content = html`<svg width=${SWATCH} height="12" aria-hidden="true">${swatch}</svg
      ><span>${typeset(name)}</span>`;
    if (!series) return html`<div>${content}</div>`;
    const pressed = !this.hiddenSeries.has(name);
    return html`<button title=${series.columns} aria-pressed=${pressed} @click=${() => this.toggle(name)}>
      ${content}
    </button>`;
  }

  private link(attribute: string, label: string): unknown {
    const address = this.getAttribute(attribute);
    return address ? html`<a class="button quiet" href=${address} download router-ignore>${label}</a>` : nothing;
  }

  protected draw(chart: ChartData): unknown {
    const notes = yValues(chart.series).length ? chart.notes : ['There are no values to draw.', ...chart.notes];
    const crossings = crossingSentence(chart, this.hiddenSeries);
    const unlabelled = this.frame ? unlabelledMisses(this.frame) : [];
    return html`<figure>
      ${chart.title ? html`<figcaption>${typeset(chart.title)}</figcaption>` : ''} ${this.plot(chart)}
      <div class="foot">
        <div class="legend spacer" role="group" aria-label="Legend">
          ${legend(chart).map((entry) => this.legendEntry(entry))}
        </div>
        ${this.zoom.length ? html`<button class="quiet unzoom" data-icon="undo" @click=${() => (this.zoom = [])}>Reset zoom</button>` : ''}
        <div class="saves">
          <button class="quiet" data-icon="download" @click=${() => this.save('svg')}>SVG</button>
          <button class="quiet" @click=${() => this.save('png')}>PNG</button>
          ${this.link('csv', 'CSV')} ${this.link('pgfplots', 'pgfplots')}
        </div>
      </div>
      ${crossings.length ? html`<p class="note crossings">${crossings.map((clause) => html`<span>${typeset(clause)}</span> `)}</p>` : ''}
      ${unlabelled.length ? html`<p class="note">The axis has no room to name these, which miss the ${chart.limit?.name}: ${unlabelled.join(', ')}.</p>` : ''}
      ${notes.map((note) => html`<p class="note">${messageText(note)}</p>`)}
    </figure>`;
  }
}
