import katex from 'katex';
import { expect, test } from 'vitest';
import commands from '../../src/main/resources/org/relibook/report/chart/tex-commands.txt?raw';
import { parts } from '../src/chart/tex';

test('a formula stands between dollars, and a price is none', () => {
  expect(parts('Rate $\\lambda$ in \\$')).toEqual(['Rate ', '\\lambda', ' in $']);
  expect(parts('$5 or $6')).toEqual(['$5 or $6']);
});

test('KaTeX accepts every command that a pgfplots file may hold', () => {
  const lines = commands.split('\n').filter((line) => line && !line.startsWith('#'));
  const formulas = lines.flatMap((line) => {
    const [sort, ...names] = line.split(' ');
    return names.map((name) => (sort === 'delimiter' ? `\\left\\${name} a\\right.` : `\\${name}{a}{b}`));
  });
  expect(formulas.length).toBeGreaterThan(200);
  for (const formula of formulas) expect(() => katex.renderToString(formula), formula).not.toThrow();
});
