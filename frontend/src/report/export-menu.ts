import { html, type PropertyValues } from 'lit';
import { state } from 'lit/decorators.js';
import { Outbox } from '../editor/outbox';
import { flushAll } from '../editor/save-status';
import type { Byline, ExportMenuData } from '../messages/generated';
import { messageText } from '../messages/message-text';
import { widget, Widget } from '../messages/widget';
import { Printer } from './printer';

type Report = 'html' | 'print';

const BYLINE: [field: keyof Byline, label: string, placeholder: string][] = [
  ['author', 'Author', ''],
  ['date', 'Date', 'The day on which it is made'],
  ['version', 'Version', ''],
];

/** This menu downloads the notebook as Markdown or HTML, or prints it. It asks first if it has problems or old results. */
@widget('rb-export')
export class ExportMenu extends Widget<'rb-export'> {
  /** This is the report that waits for the user's answer, or for a run. */
  @state() private wanted?: Report;
  @state() private editingByline = false;

  private readonly printer = new Printer(this);
  private readonly outbox = new Outbox(this, (field, { text }) => this.$server.change(field, text));

  private readonly onKey = (event: KeyboardEvent): void => {
    if (event.key?.toLowerCase() === 'p' && (event.ctrlKey || event.metaKey) && !event.shiftKey && !event.altKey) {
      // The server is needed to ask; without it, the browser prints what the page has.
      if (!navigator.onLine) return;
      event.preventDefault();
      void this.request('print');
    }
  };

  override connectedCallback(): void {
    super.connectedCallback();
    this.printer.start();
    document.addEventListener('keydown', this.onKey);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.printer.stop();
    document.removeEventListener('keydown', this.onKey);
  }

  private async request(report: Report): Promise<void> {
    this.closeMenu();
    await flushAll();
    if (await this.$server.ask()) this.wanted = report;
    else this.make(report);
  }

  private make(report: Report): void {
    if (report === 'print') void this.printer.print();
    else this.querySelector<HTMLElement>('a.html')?.click();
  }

  private goOn(): void {
    const report = this.wanted;
    this.querySelector('dialog')?.close();
    this.closed();
    if (report) this.make(report);
  }

  private closed(): void {
    if (this.wanted) this.emit('answered');
    void this.outbox.flush();
    this.wanted = undefined;
    this.editingByline = false;
  }

  private closeMenu(): void {
    this.querySelector<HTMLElement>(':popover-open')?.hidePopover();
  }

  private editByline(): void {
    this.closeMenu();
    this.editingByline = true;
  }

  /** The menu is in the top layer, where it does not know where its button is. */
  private placeMenu(event: Event): void {
    const { bottom, left } = this.getBoundingClientRect();
    const { style } = event.target as HTMLElement;
    style.setProperty('--top', `${bottom + 4}px`);
    style.setProperty('--left', `${left}px`);
  }

  protected override updated(changed: PropertyValues): void {
    const opened = changed.has('wanted') || changed.has('editingByline');
    if (this.wanted && !this.data?.outdated.length && !this.data?.faults.length) queueMicrotask(() => this.goOn());
    else if (opened && (this.wanted ?? this.editingByline)) this.querySelector('dialog')?.showModal();
  }

  private question({ faults, outdated, runnable, running }: ExportMenuData): unknown {
    const note = faults.length
      ? 'If you go on, the report shows them as they are.'
      : running
        ? 'The report is made as soon as they are solved.'
        : 'If you go on, the report labels each of them.';
    return html`<ul>
        ${[...faults, ...outdated].map((line) => html`<li>${messageText(line)}</li>`)}
      </ul>
      <p class="note" role="status">${note}</p>
      <div class="actions">
        ${runnable ? html`<button class="primary" data-icon="play" @click=${() => this.emit('run')}>Run them first</button>` : ''}
        <button @click=${() => this.goOn()}>Go on as they are</button>
      </div>`;
  }

  private bylineFields(byline: Byline): unknown {
    return html`<p class="note">These stand under the report's title.</p>
      ${BYLINE.map(
        ([slot, label, placeholder]) =>
          html`<label>${label}${this.outbox.field({ slot, label, placeholder, saved: byline[slot] })}</label>`,
      )}`;
  }

  private dialog(data: ExportMenuData): unknown {
    const concern = data.faults.length ? 'The report has problems' : 'Some results are not up to date';
    const title = this.wanted ? concern : 'Author, date and version';
    const content = this.wanted
      ? this.question(data)
      : this.editingByline && data.byline && this.bylineFields(data.byline);
    return html`<dialog aria-label=${title} closedby="any" @close=${this.closed}>
      ${
        content
          ? html`<form method="dialog">
                <h2>${title}</h2>
                <button class="tool" data-icon="x" aria-label="Close"></button>
              </form>
              ${content}`
          : ''
      }
    </dialog>`;
  }

  protected draw(data: ExportMenuData): unknown {
    const words = (name: string, help: string): unknown => html`<span>${name}</span><small>${help}</small>`;
    return html`<button data-icon="download" popovertarget="export-menu"><span>Export</span></button>
      <div id="export-menu" popover role="group" aria-label="Formats" @beforetoggle=${this.placeMenu}>
        <a
          class="button"
          data-icon="code"
          href=${this.getAttribute('markdown') ?? ''}
          download
          router-ignore
          @click=${this.closeMenu}
          >${words('Markdown', "The notebook's file, with every cell")}</a
        >
        <button data-icon="report" @click=${() => this.request('html')}>
          ${words('HTML', 'The report as one file, to read anywhere. Its source holds every cell, even hidden ones.')}
        </button>
        <button data-icon="print" @click=${() => this.request('print')}>
          ${words('Print', 'The report on paper or as a PDF')}
        </button>
        ${data.byline ? html`<button data-icon="pencil" @click=${this.editByline}><span>Author, date and version…</span></button>` : ''}
      </div>
      <a class="html" href=${this.getAttribute('html') ?? ''} download router-ignore hidden></a>
      ${this.dialog(data)}`;
  }
}
