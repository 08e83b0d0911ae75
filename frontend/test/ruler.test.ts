import { describe, expect, test } from 'vitest';
import { inLanes, ruler, shortened, widthOf } from '../src/diagram/ruler';
import type { DiagramAxis, DiagramScale } from '../src/messages/generated';

const axis = (scale: DiagramScale, categories: string[] = []): DiagramAxis => ({ title: '', scale, categories });
const labels = (scale: DiagramScale, values: number[], length = 800): string[] =>
  ruler(axis(scale), values, length, true).ticks.map(({ label }) => label);

describe('a ruler', () => {
  test('gives each power of ten the same room, and ends near its values', () => {
    const { at } = ruler(axis('LOG'), [1.1e-6, 1.1e-3], 630, true);
    expect([1.1e-6, 1.1e-5, 1.1e-4, 1.1e-3].map((value) => Math.round(at(value)))).toEqual([15, 215, 415, 615]);
    expect(labels('LOG', [1.1e-6, 1.1e-3])).toEqual(['1e-6', '1e-5', '1e-4', '1e-3']);
  });

  test('has ticks between the powers of a short log axis', () => {
    expect(labels('LOG', [1.5, 60])).toEqual(['2', '5', '10', '20', '50']);
  });

  test('spaces nines evenly, and never labels one as 1', () => {
    const { at } = ruler(axis('NINES'), [0.9, 0.999], 420, true);
    expect([0.9, 0.99, 0.999].map((value) => Math.round(at(value)))).toEqual([10, 210, 410]);
    expect(labels('NINES', [0.99999, 1 - 1e-8])).toEqual(['0.99999', '0.999999', '1 − 1e-7', '1 − 1e-8']);
  });

  test('puts each name in the middle of its share', () => {
    expect(ruler(axis('LINEAR', ['dry', 'wet']), [0, 1], 400, true).ticks).toEqual([
      { at: 100, label: 'dry' },
      { at: 300, label: 'wet' },
    ]);
  });

  test.each<[DiagramScale, number[]]>([
    ['LINEAR', [0.9999991, 0.9999998]],
    ['LINEAR', [-3e9, 4e9]],
    ['LINEAR', [7, 7]],
    ['LOG', [1e-300, 1]],
    ['NINES', [0, 1 - 1e-15]],
  ])('on a %s scale holds %j on a phone, with labels that stand apart', (scale, values) => {
    const { at, ticks } = ruler(axis(scale), values, 240, true);
    expect(values.map(at).filter((place) => !(place >= -1e-6 && place <= 240 + 1e-6))).toEqual([]);
    expect(ticks.length).toBeGreaterThan(1);
    const edges = ticks.flatMap(({ at, label }) => [at - widthOf(label) / 2, at + widthOf(label) / 2]);
    expect(edges).toEqual(edges.toSorted((a, b) => a - b));
  });
});

test('labels that would overlap go into lanes of their own, and stay within the picture', () => {
  const placed = inLanes(
    [0, 20, 200, 400].map((at) => ({ at, label: 'median' })),
    400,
  );
  expect(placed.map(({ lane }) => lane)).toEqual([0, 1, 0, 0]);
  expect([placed[0]?.left, placed[3]?.left]).toEqual([0, 400 - widthOf('median')]);
});

test('a label is cut only if it is too long', () => {
  expect(shortened('link.ber', widthOf('link.ber'))).toBe('link.ber');
  expect(shortened('link.recover', widthOf('link.ber'))).toBe('link.re…');
});
