import type ApexCharts from 'apexcharts';
import { html } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { isDark } from './palette';
import { prose } from '../messages/message-text';
import { Widget } from '../messages/widget';
import { heights, type Drawing } from './number-format';
import { legend, SWATCH, type Key } from './legend';
import { apexOptions } from './options';
import { download } from './image-export';
import { extent } from './scale';

const RESTYLING = ['theme', 'resize', 'focusout'];

/** The browser's half of our ApexCharts add-on. It fires `drawn` after each drawing. */
@customElement('rb-chart')
export class Chart extends Widget<Drawing> {
  @state() private hiddenSeries = new Set<string>();
  @state() private zoomed = false;

  /** A chart out of sight is redrawn only when it comes back, so that a slider pays only for those in view. */
  @state() private near = false;

  private apex?: ApexCharts;
  private form = '';
  private reach: number[] = [];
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
    const [drawing, plot] = [this.model, this.querySelector('.plot')];
    const sliding = document.activeElement?.matches('input[type=range]') ?? false;
    if (!sliding && this.stretched) this.painted = '';
    // From the model and not the JSON, which may already be a step ahead of it.
    const picture = [JSON.stringify(drawing), isDark(), this.clientWidth, ...this.hiddenSeries].join();
    if (!drawing || !plot || !this.isConnected || picture === this.painted) return;
    const shown = drawing.series.filter(({ name }) => !this.hiddenSeries.has(name));
    // Under a slider the axis only grows: if it followed the values, they would seem to stand still.
    this.stretched = sliding && this.reach.length > 0;
    const values = [...heights(shown), ...(sliding ? this.reach : [])].filter((value) => !drawing.logY || value > 0);
    this.reach = values.length ? extent(values) : [];
    const options = apexOptions(drawing, shown, { width: this.clientWidth, reach: this.reach });
    Object.assign(options.chart ?? {}, { events: { zoomed: () => (this.zoomed = true) } });
    // The library merges new options into old ones, which is quick, but only right for a chart of the same form.
    const form = JSON.stringify([
      options.chart?.type,
      drawing.type,
      drawing.categories.length,
      drawing.limit,
      shown.map(({ mark }) => mark),
    ]);
    if (form !== this.form || this.zoomed || !heights(shown).length) this.discard();
    this.form = form;
    this.painted = picture;
    if (this.apex) await this.apex.updateOptions(options, false, false);
    else if (heights(shown).length) await (this.apex = new Apex(plot, options)).render();
    this.dispatchEvent(new Event('drawn', { bubbles: true }));
  }

  private toggle(name: string): void {
    const hidden = new Set(this.hiddenSeries);
    if (!hidden.delete(name)) hidden.add(name);
    this.hiddenSeries = hidden;
  }

  private save(drawing: Drawing, format: 'svg' | 'png'): void {
    const plot = this.querySelector<SVGSVGElement>('.plot svg');
    if (plot)
      void download(
        plot,
        drawing.title,
        legend(drawing).filter(({ name }) => !this.hiddenSeries.has(name)),
        format,
      );
  }

  protected draw(drawing: Drawing): unknown {
    const key = ({ name, swatch }: Key): unknown =>
      html`<button
        ?disabled=${drawing.type === 'heatmap'}
        aria-pressed=${!this.hiddenSeries.has(name)}
        @click=${() => this.toggle(name)}
      >
        <svg width=${SWATCH} height="12" aria-hidden="true">${swatch}</svg><span>${name}</span>
      </button>`;
    const notes = heights(drawing.series).length ? drawing.notes : ['There are no values to draw.', ...drawing.notes];
    return html`<figure>
      ${drawing.title ? html`<figcaption>${drawing.title}</figcaption>` : ''}
      <div class="plot" role="img" aria-label="${drawing.type} chart of ${drawing.yTitle} by ${drawing.xTitle}"></div>
      <div class="foot">
        <div class="legend spacer" role="group" aria-label="Legend">${legend(drawing).map(key)}</div>
        <div class="saves">
          ${this.zoomed ? html`<button class="quiet" data-icon="undo" @click=${this.discard}>Reset zoom</button>` : ''}
          <button class="quiet" data-icon="download" @click=${() => this.save(drawing, 'svg')}>SVG</button>
          <button class="quiet" @click=${() => this.save(drawing, 'png')}>PNG</button>
          <a class="button quiet" href=${this.getAttribute('csv') ?? ''} download router-ignore>CSV</a>
        </div>
      </div>
      ${notes.map((note) => html`<p class="note">${prose(note)}</p>`)}
    </figure>`;
  }
}
