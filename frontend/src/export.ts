// This is the entry point of the script inside an exported notebook. It draws what the file already holds.
import katex from 'katex';
import './chart/chart';
import './diagram/diagram-list';
import type { Json } from './messages/json';
import { Widget, type DataOf, type Tag } from './messages/widget';

Widget.eager = true;

for (const element of document.querySelectorAll<Widget<Tag>>('[data-json]')) {
  element.json = element.dataset.json as Json<DataOf<Tag>>;
}

// As MathML, which needs no fonts.
for (const formula of document.querySelectorAll<HTMLElement>('.math')) {
  const displayMode = formula.classList.contains('display');
  katex.render(formula.textContent, formula, { displayMode, output: 'mathml', throwOnError: false, strict: false });
}

// Chromium's MathML centres every column and pads it alike, whatever the table asks for.
for (const table of document.querySelectorAll('mtable')) {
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
