import { expect, test } from 'vitest';
import { timeOf } from '../src/page/revision-times';

test('revisions of one minute get seconds, and those of one second a count', () => {
  const start = new Date(2027, 0, 2, 7, 55).getTime();
  const all = [0, 20_000, 20_500, 60_000].map((later, id) => ({ id, name: '', millis: start + later }));
  all.push({ id: 4, name: 'Agreed', millis: start + 60_000 });

  expect(all.map((row) => timeOf(row, all).replace(/^.*2027\D+/, ''))).toEqual([
    '07:55:00',
    '07:55:20',
    '07:55:20 (2)',
    '07:56',
    '07:56',
  ]);
});
