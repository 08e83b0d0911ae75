/** This module finishes a report that the server has written, in an exported file and on the page. */
import type Katex from 'katex';
import type { Json } from '../messages/json';
import type { DataOf, Tag, Widget } from '../messages/widget';

/** Gives the charts and diagrams their data. */
export function fillWidgets(report: Element): void {
  for (const element of report.querySelectorAll<Widget<Tag>>('[data-json]')) {
    element.json = element.dataset.json as Json<DataOf<Tag>>;
  }
}

/** Sets the formulas as MathML, which needs no fonts. */
export function setFormulas(report: Element, katex: typeof Katex): void {
  for (const formula of report.querySelectorAll<HTMLElement>('.math:not(.set)')) {
    formula.classList.add('set');
    const displayMode = formula.classList.contains('display');
    katex.render(formula.textContent, formula, { displayMode, output: 'mathml', throwOnError: false, strict: false });
  }
  // Chromium's MathML centres every column and pads it alike, whatever the table asks for.
  for (const table of report.querySelectorAll('mtable')) {
    const sides = (table.getAttribute('columnalign') ?? 'center').trim().split(/\s+/);
    const gaps = (table.getAttribute('columnspacing') ?? '').trim().split(/\s+/);
    for (const row of table.children) {
      // A numbered row has cells for its number and its margins, which the table does not list.
      const cells = row.querySelectorAll<MathMLElement>(':scope > mtd:not(.mtr-glue, .mml-eqn-num)');
      cells.forEach(({ style }, column) => {
        style.textAlign = `-webkit-${sides[column] ?? sides.at(-1) ?? 'center'}`;
        if (gaps[column] === '0em') style.paddingRight = '0';
        if (gaps[column - 1] === '0em') style.paddingLeft = '0';
      });
    }
  }
}

/** The text of a printed page is this many pixels wide, on A4 and at least on US Letter. */
const PRINTED_WIDTH = 680;

/** Notes how much smaller each table must be printed so that none of its columns is cut off. */
export function fitTables(report: Element): void {
  const tables = [...report.querySelectorAll('table')];
  for (const { style } of tables) Object.assign(style, { width: 'min-content', minWidth: '0' });
  const widths = tables.map((table) => table.offsetWidth);
  tables.forEach(({ style }, index) => {
    Object.assign(style, { width: '', minWidth: '' });
    // Borders and letters do not shrink quite in proportion.
    const zoom = (0.96 * PRINTED_WIDTH) / (widths[index] ?? 0);
    if (zoom < 1) style.setProperty('--print-zoom', zoom.toFixed(3));
  });
}
