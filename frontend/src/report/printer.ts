import type Katex from 'katex';
import { loadChartLibrary } from '../chart/library';
import { fillWidgets, fitTables, setFormulas } from './finish';

const PATIENCE_MILLIS = 10_000;
const LOOK_MILLIS = 500;

/** It outlasts a printer, so that formulas can be printed straight after a switch of view. */
let katex: typeof Katex | undefined;

const pause = (millis: number): Promise<void> => new Promise((done) => setTimeout(done, millis));

/**
 * A printer puts the notebook's report on paper in place of the page. The report is the one that the HTML export has, so
 * it holds every result and no control. It is in the page only while that is printed.
 */
export class Printer {
  private sheet?: HTMLElement;
  private theme?: string;
  private timer?: ReturnType<typeof setInterval>;

  /** `host` has the report's address in its attribute `print`. */
  constructor(private readonly host: HTMLElement) {}

  start(): void {
    window.addEventListener('beforeprint', this.prepareAtOnce);
    window.addEventListener('afterprint', this.clear);
    this.timer = setInterval(() => void this.preload(document.body).catch(() => undefined), LOOK_MILLIS);
  }

  stop(): void {
    window.removeEventListener('beforeprint', this.prepareAtOnce);
    window.removeEventListener('afterprint', this.clear);
    clearInterval(this.timer);
    this.clear();
  }

  /** Opens the browser's dialog once everything is drawn. */
  async print(): Promise<void> {
    try {
      const response = await fetch(this.address);
      if (!response.ok) throw new Error(response.statusText);
      const sheet = this.parse(await response.text());
      await this.preload(sheet);
      this.lay(sheet);
      const end = Date.now() + PATIENCE_MILLIS;
      do await pause(50);
      while (sheet.querySelector('[aria-busy=true]') && Date.now() < end);
    } catch {
      // Without the server the page itself is printed, under a note that says so.
      this.clear();
    }
    window.print();
  }

  private get address(): string {
    return this.host.getAttribute('print') ?? '';
  }

  /** The browser's own menu leaves no time to load a library, so those that a report will need are loaded beforehand. */
  private async preload(content: Element): Promise<void> {
    if (content.querySelector('rb-chart')) await loadChartLibrary();
    if (!katex && content.querySelector('.math')) katex = (await import('katex')).default;
    this.host.toggleAttribute('data-can-print', true);
  }

  /** The browser prints as soon as this returns and its microtasks are done, so the request must block. */
  private readonly prepareAtOnce = (): void => {
    if (this.sheet) return;
    const request = new XMLHttpRequest();
    request.open('GET', this.address, false);
    try {
      request.send();
    } catch {
      return;
    }
    if (request.status === 200) this.lay(this.parse(request.responseText));
  };

  private parse(markup: string): HTMLElement {
    const sheet = document.createElement('div');
    sheet.className = 'print-sheet';
    sheet.innerHTML = markup;
    return sheet;
  }

  private lay(sheet: HTMLElement): void {
    this.clear();
    // A sign-in that has ended is answered with another page.
    if (!sheet.querySelector('.report')) return;
    this.sheet = sheet;
    this.theme = document.documentElement.dataset.theme;
    document.documentElement.dataset.theme = 'light';
    // It goes first, so that its pictures find their own arrowheads and not those of the page, which is not printed.
    document.body.prepend(sheet);
    fillWidgets(sheet);
    if (katex) setFormulas(sheet, katex);
    fitTables(sheet);
  }

  private readonly clear = (): void => {
    if (!this.sheet) return;
    this.sheet.remove();
    this.sheet = undefined;
    document.documentElement.dataset.theme = this.theme;
    window.dispatchEvent(new Event('theme'));
  };
}
