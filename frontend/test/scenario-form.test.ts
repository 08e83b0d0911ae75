import { expect, test } from 'vitest';
import { findByPath, type Path } from '../src/form/paths';
import { isSeveralCells, stepOf } from '../src/form/table-keys';
import type { FormField } from '../src/messages/generated';

function field(control: FormField['control'], path: Path, children: FormField[] = [], count = 0): FormField {
  const rows = count ? { columns: [], first: 0, pageSize: 1, count, faulty: [] } : null;
  return { id: path.join('/'), control, path: JSON.stringify(path), children, rows } as unknown as FormField;
}

const route = field('LINE', ['paths', 0, 'route']);
const row = field('ROW', ['paths', 0], [route]);
const table = field('TABLE', ['paths'], [row], 30);
const root = field('GROUP', [], [table]);

test('a path leads to its row, or to the line that holds its item', () => {
  expect(findByPath(root, ['paths', 0])).toEqual({ field: row, exact: true });
  expect(findByPath(root, ['paths', 0, 'route', 1])).toEqual({ field: route, exact: true });
});

test('a row on another page is told apart from one that is not there yet', () => {
  expect(findByPath(root, ['paths', 29, 'route'])).toEqual({ field: table, exact: false, row: 29 });
  expect(findByPath(root, ['paths', 30])).toEqual({ field: table, exact: false });
  expect(findByPath(root, ['links', 0])).toEqual({ field: root, exact: false });
});

test('left and right leave a cell only at the ends of its text', () => {
  const at = (start: number, end = start) => ({ value: 'abc', selectionStart: start, selectionEnd: end });
  expect(stepOf('ArrowLeft', at(0))).toEqual([0, -1]);
  expect(stepOf('ArrowRight', at(3))).toEqual([0, 1]);
  expect(stepOf('ArrowLeft', at(1))).toBeUndefined();
  expect(stepOf('ArrowRight', at(0, 3))).toBeUndefined();
  expect(stepOf('ArrowDown', at(1))).toEqual([1, 0]);
  expect(stepOf('ArrowRight')).toEqual([0, 1]);
});

test('one cell of a spreadsheet is pasted as text, and several as rows', () => {
  expect(['0.9\r\n', 'a, b', 'a\tb', 'a\r\nb\r\n'].map(isSeveralCells)).toEqual([false, false, true, true]);
});
