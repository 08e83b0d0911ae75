// This is the entry point of the manual's pages, which need a script only for the theme and for formulas.
import './page/theme';

const formulas = document.querySelectorAll<HTMLElement>('.math');
if (formulas.length) {
  const { default: katex } = await import('katex');
  for (const formula of formulas) {
    const displayMode = formula.classList.contains('display');
    katex.render(formula.textContent, formula, { displayMode, throwOnError: false });
  }
}
