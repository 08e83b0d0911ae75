import type ApexCharts from 'apexcharts';
import { html } from 'lit';
import { state } from 'lit/decorators.js';
import type { ChartData } from '../messages/generated';
import { isDark } from './palette';
import { messageText } from '../messages/message-text';
import { widget, Widget } from '../messages/widget';
import { yValues } from './series';
import { legend, SWATCH, type LegendEntry } from './legend';
import { apexOptions } from './options';
import { download } from './image-export';
import { extent } from './scale';

const RESTYLING = ['theme', 'resize', 'focusout'];

/** This element draws a chart with ApexCharts. It fires `drawn` each time that it has done so. */
@widget('rb-chart')
export class ApexChart extends Widget<'rb-chart'> {
  @state() private hiddenSeries = new Set<string>();
  @state() private zoomed = false;

  /** A chart out of sight is redrawn only when it comes back, so that a slider pays only for those in view. */
  @state() private near = false;

  private apex?: ApexCharts;
  private layout = '';
  private yRange: number[] = [];
  private stretched = false;
  private painted = '';
  private painting = Promise.resolve();
  private readonly restyle = (): void => this.requestUpdate();

  protected override approach(near: boolean): void {
    this.near = near;
  }

  override connectedCallback(): void {
    super.connectedCallback();
    for (const event of RESTYLING) window.addEventListener(event, this.restyle);
    this.requestUpdate();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    for (const event of RESTYLING) window.removeEventListener(event, this.restyle);
    this.discard();
  }

  private discard(): void {
    this.apex?.destroy();
    this.apex = undefined;
    this.painted = '';
    this.zoomed = false;
  }

  protected override updated(): void {
    if (this.near) this.painting = this.painting.then(() => this.paint()).catch(reportError);
  }

  private async paint(): Promise<void> {
    const { default: Apex } = await import('apexcharts');
    const [chart, plot] = [this.data, this.querySelector('.plot')];
    const sliding = document.activeElement?.matches('input[type=range]') ?? false;
    if (!sliding && this.stretched) this.painted = '';
    // From the data and not the JSON, which may already be a step ahead of it.
    const picture = [JSON.stringify(chart), isDark(), this.clientWidth, ...this.hiddenSeries].join();
    if (!chart || !plot || !this.isConnected || picture === this.painted) return;
    const shown = chart.series.filter(({ name }) => !this.hiddenSeries.has(name));
    // Under a slider the axis only grows: if it followed the values, they would seem to stand still.
    this.stretched = sliding && this.yRange.length > 0;
    const values = [...yValues(shown), ...(sliding ? this.yRange : [])].filter((value) => !chart.logY || value > 0);
    this.yRange = values.length ? extent(values) : [];
    const options = apexOptions(chart, shown, { width: this.clientWidth, yRange: this.yRange });
    Object.assign(options.chart ?? {}, { events: { zoomed: () => (this.zoomed = true) } });
    // The library merges new options into old ones, which is quick, but only right for a chart of the same form.
    const layout = JSON.stringify([
      options.chart?.type,
      chart.type,
      chart.categories.length,
      chart.limit,
      shown.map(({ mark }) => mark),
    ]);
    if (layout !== this.layout || this.zoomed || !yValues(shown).length) this.discard();
    this.layout = layout;
    this.painted = picture;
    if (this.apex) await this.apex.updateOptions(options, false, false);
    else if (yValues(shown).length) await (this.apex = new Apex(plot, options)).render();
    this.dispatchEvent(new Event('drawn', { bubbles: true }));
  }

  private toggle(name: string): void {
    const hidden = new Set(this.hiddenSeries);
    if (!hidden.delete(name)) hidden.add(name);
    this.hiddenSeries = hidden;
  }

  private save(chart: ChartData, format: 'svg' | 'png'): void {
    const plot = this.querySelector<SVGSVGElement>('.plot svg');
    if (plot)
      void download(
        plot,
        chart.title,
        legend(chart).filter(({ name }) => !this.hiddenSeries.has(name)),
        format,
      );
  }

  protected draw(chart: ChartData): unknown {
    const key = ({ name, swatch }: LegendEntry): unknown =>
      html`<button
        ?disabled=${chart.type === 'heatmap'}
        aria-pressed=${!this.hiddenSeries.has(name)}
        @click=${() => this.toggle(name)}
      >
        <svg width=${SWATCH} height="12" aria-hidden="true">${swatch}</svg><span>${name}</span>
      </button>`;
    const notes = yValues(chart.series).length ? chart.notes : ['There are no values to draw.', ...chart.notes];
    return html`<figure>
      ${chart.title ? html`<figcaption>${chart.title}</figcaption>` : ''}
      <div class="plot" role="img" aria-label="${chart.type} chart of ${chart.yTitle} by ${chart.xTitle}"></div>
      <div class="foot">
        <div class="legend spacer" role="group" aria-label="Legend">${legend(chart).map(key)}</div>
        <div class="saves">
          ${this.zoomed ? html`<button class="quiet" data-icon="undo" @click=${this.discard}>Reset zoom</button>` : ''}
          <button class="quiet" data-icon="download" @click=${() => this.save(chart, 'svg')}>SVG</button>
          <button class="quiet" @click=${() => this.save(chart, 'png')}>PNG</button>
          <a class="button quiet" href=${this.getAttribute('csv') ?? ''} download router-ignore>CSV</a>
        </div>
      </div>
      ${notes.map((note) => html`<p class="note">${messageText(note)}</p>`)}
    </figure>`;
  }
}
