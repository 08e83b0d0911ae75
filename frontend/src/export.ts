// The script inside an exported notebook. It draws what the file already holds.
import katex from 'katex';
import './chart/chart';
import './diagrams/diagrams';
import { Widget } from './widget';

Widget.eager = true;

for (const element of document.querySelectorAll<Widget<unknown>>('[data-json]')) {
  element.json = element.dataset.json ?? '';
}

// As MathML, which needs no fonts.
for (const formula of document.querySelectorAll<HTMLElement>('.math')) {
  const displayMode = formula.classList.contains('display');
  katex.render(formula.textContent, formula, { displayMode, output: 'mathml', throwOnError: false, strict: false });
}
