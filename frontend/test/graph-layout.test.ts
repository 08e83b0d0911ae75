import { describe, expect, it } from 'vitest';
import { clearOf, covers, fit, layOut, nextTowards, type Layout } from '../src/diagram/graph-layout';
import type { DiagramGraph, DiagramPosition } from '../src/messages/generated';

function chain(ids: string[], positions: DiagramPosition[] = []): Pick<DiagramGraph, 'nodes' | 'edges'> {
  return {
    nodes: ids.map((id, index) => ({
      id,
      emphasised: false,
      note: '',
      grade: 'SOUND',
      path: [],
      position: positions[index] ?? null,
    })),
    edges: ids.slice(1).map((to, index) => ({
      from: ids[index] ?? '',
      to,
      label: '',
      detail: '',
      emphasised: false,
      path: [],
      offer: '',
    })),
  };
}

function expectAllInFrameAndApart({ frame, nodes }: Layout): void {
  for (const box of nodes) {
    expect(box.x - box.width / 2).toBeGreaterThanOrEqual(frame.left);
    expect(box.x + box.width / 2).toBeLessThanOrEqual(frame.left + frame.width);
    expect(box.y).toBeGreaterThan(frame.top);
    expect(box.y).toBeLessThan(frame.top + frame.height);
    expect(nodes.filter((other) => covers(other, box, 0))).toEqual([box]);
  }
}

describe('layOut', () => {
  const NAMES = ['PT-101', '__proto__', 'Tank farm level', 'FT-2040', 'constructor', 'Gateway-North'];

  it('runs across where that is legible, and down on a phone', () => {
    const [wide, narrow] = [layOut(chain(NAMES), 950), layOut(chain(NAMES), 350)];

    expect(new Set(wide.nodes.map(({ y }) => y)).size).toBe(1);
    expect(new Set(narrow.nodes.map(({ x }) => x)).size).toBe(1);
    expect(fit(narrow.frame, 350)).toBeGreaterThanOrEqual(1);
    [wide, narrow].forEach(expectAllInFrameAndApart);
  });

  it('keeps given positions, and finds free places for the other nodes', () => {
    const given = [
      { x: -900, y: -40 },
      { x: 0, y: 0 },
    ];
    const layout = layOut(chain(NAMES, given), 350);

    expect(layout.nodes.slice(0, 2)).toMatchObject(given);
    expect(fit(layout.frame, 350) * layout.frame.width).toBeCloseTo(350);
    expectAllInFrameAndApart(layout);
  });
});

describe('clearOf', () => {
  it('moves a node off one that it would hide, by the shorter way, and leaves it alone otherwise', () => {
    const others = [{ x: 0, y: 0, width: 44 }];

    expect(clearOf({ x: 10, y: -5, width: 44 }, others)).toEqual({ x: 10, y: -29 });
    expect(clearOf({ x: 60, y: -5, width: 44 }, others)).toEqual({ x: 60, y: -5 });
  });
});

describe('nextTowards', () => {
  it('prefers what lies straight ahead, and stops at the edge', () => {
    const places = [
      { x: 30, y: 40 },
      { x: 80, y: 0 },
    ];

    expect(nextTowards(places, { x: 0, y: 0 }, { x: 1, y: 0 })).toBe(1);
    expect(nextTowards(places, { x: 0, y: 0 }, { x: -1, y: 0 })).toBe(-1);
  });
});
