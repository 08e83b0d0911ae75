import { describe, expect, test, vi } from 'vitest';
import { Camera } from '../src/diagram/map/camera';
import { haveRoom, nearestOn, overlap, placeLabels, type Label } from '../src/diagram/map/labels';
import { Previews } from '../src/diagram/map/previews';
import {
  distance,
  extentOf,
  fitted,
  intoMargin,
  rounded,
  roundLength,
  shows,
  toMetres,
  toScreen,
  zoomed,
} from '../src/diagram/map/view';
import type { Diagram, DiagramPosition as Point, Gesture } from '../src/messages/generated';

const SOUTH_WEST = { x: 512_345, y: 5_412_000 };
const NORTH_EAST = { x: 512_545, y: 5_412_100 };
const PLANT = [SOUTH_WEST, NORTH_EAST];

describe('a view', () => {
  const view = fitted(extentOf(PLANT), 872, 500);

  test('has north up and one scale, on a map grid too', () => {
    expect(toScreen(view, SOUTH_WEST)).toEqual({ x: 36, y: 436 });
    expect(toScreen(view, NORTH_EAST)).toEqual({ x: 836, y: 36 });
    expect(toMetres(view, { x: 40, y: 428 })).toEqual({ x: 512_346, y: 5_412_002 });
  });

  test('fits a single place, and places on one line', () => {
    for (const step of [
      [0, 0],
      [50, 0],
      [0, 50],
    ] as const) {
      const places = [SOUTH_WEST, { x: SOUTH_WEST.x + step[0], y: SOUTH_WEST.y + step[1] }];
      const each = fitted(extentOf(places), 360, 380);
      expect(places.every((place) => shows(each, place, -15))).toBe(true);
      expect(each.height).toBeLessThanOrEqual(380);
    }
  });

  test('gives a sheet all its height', () => {
    const paper = fitted(extentOf(intoMargin(PLANT, 380)), 900, 380);
    expect(PLANT.map((corner) => Math.round(toScreen(paper, corner).y) + 0)).toEqual([380, 0]);
  });

  test('zooms about a pixel, and then rounds to tenths', () => {
    const near = zoomed(view, 16, { x: 36, y: 436 });
    expect(toScreen(near, SOUTH_WEST)).toEqual({ x: 36, y: 436 });
    expect(rounded(view, { x: 512_345.26, y: -0.26 })).toEqual({ x: 512_345, y: 0 });
    expect(rounded(near, { x: 512_345.26, y: -0.26 })).toEqual({ x: 512_345.3, y: -0.3 });
  });

  test('has a round scale bar', () => {
    expect([0.01, 1, 4, 300].map((scale) => roundLength({ ...view, scale }, 110))).toEqual([10_000, 100, 20, 0.2]);
  });
});

describe('a camera', () => {
  const far = { x: 513_000, y: 5_412_000 };
  const looking = (): Camera => {
    const camera = new Camera();
    camera.follow(PLANT, 872, 500, false);
    return camera;
  };

  test('keeps still through edits on the map, and through others that stay in view', () => {
    const camera = looking();
    const { view } = camera;
    camera.follow([SOUTH_WEST, { x: 512_500, y: 5_412_050 }], 872, 500, false);
    camera.follow([SOUTH_WEST], 872, 500, true);
    expect(camera.view).toBe(view);
  });

  test('fits again if the text puts something out of view, unless the user has zoomed', () => {
    const [camera, zoomedOut] = [looking(), looking()];
    zoomedOut.zoom(0.9);
    for (const each of [camera, zoomedOut]) each.follow([...PLANT, far], 872, 500, false);
    expect([camera, zoomedOut].map(({ view }) => shows(view, far))).toEqual([true, false]);
  });
});

describe('labels', () => {
  const place = (count: number, insists: boolean, width: number): { pins: Point[]; labels: Label[] } => {
    let seed = 7;
    const next = (): number => (seed = (seed * 48_271) % 2_147_483_647) / 2_147_483_647;
    const pins = Array.from({ length: count }, () => ({ x: 20 + next() * (width - 40), y: 36 + next() * 200 }));
    const wishes = pins.map((at) => ({ at, width: 40, height: 12, insists }));
    const labels = placeLabels(wishes, { width, height: 272, pins, reserved: [], spacing: 16 });
    return { pins, labels: labels.filter((label) => label !== undefined) };
  };

  test('that may be left out stand nearest to their own pins', () => {
    const pins = Array.from({ length: 60 }, (_, index) => ({
      x: 20 + ((index * 53) % 310),
      y: 30 + ((index * 37) % 200),
    }));
    const wishes = pins.map((at) => ({ at, width: 20, height: 12, insists: false }));
    const labels = placeLabels(wishes, { width: 354, height: 260, pins, reserved: [], spacing: 16 });
    expect(labels.filter(Boolean).length).toBeGreaterThan(10);
    labels.forEach((label, index) => {
      const gaps = label && pins.map((pin) => distance(pin, nearestOn(label, pin)));
      if (gaps) expect(gaps.indexOf(Math.min(...gaps))).toBe(index);
    });
  });

  test('of forty pins have room on a desk, but neither on a phone nor zoomed far out', () => {
    const tags = (step: number): Parameters<typeof haveRoom>[0] =>
      Array.from({ length: 40 }, (_, index) => ({
        at: { x: (index % 8) * step, y: (index % 5) * step },
        width: 55,
        height: 12,
      }));
    expect(haveRoom(tags(80), { width: 900, height: 500 })).toBe(true);
    expect(haveRoom(tags(40), { width: 354, height: 260 })).toBe(false);
    expect(haveRoom(tags(10), { width: 900, height: 500 })).toBe(false);
    expect(haveRoom(tags(40).slice(0, 8), { width: 354, height: 260 })).toBe(true);
  });

  test.each([
    [30, true, 360, 30],
    [150, false, 860, 30],
  ])('of %i pins cover neither each other nor a pin', (count, insists, width, least) => {
    const { pins, labels } = place(count, insists, width);
    expect(labels.length).toBeGreaterThanOrEqual(least);
    for (const label of labels) {
      expect(labels.filter((other) => overlap(label, other))).toEqual([label]);
      expect(pins.filter(({ x, y }) => overlap(label, { left: x, top: y, width: 0, height: 0 }, 5))).toEqual([]);
      expect(label.left > 0 && label.left + label.width < width).toBe(true);
    }
  });
});

test('previews go one at a time, skip to the latest, and end with their drag', async () => {
  vi.useFakeTimers();
  const asked: { node: string; answer: (diagrams: Diagram[]) => void }[] = [];
  const previews = new Previews(({ node }) => new Promise((answer) => asked.push({ node, answer })), vi.fn());
  const moving = (node: string): Gesture => ({ action: 'MOVE', node, other: '', positions: {} });
  const answer = async (index: number, title: string): Promise<void> => {
    asked[index]?.answer([{ kind: 'ScaleMap', title, pins: [], outlines: [], legend: [], note: '' } as Diagram]);
    await vi.runAllTimersAsync();
  };

  for (const node of ['a', 'b', 'c']) previews.request(moving(node));
  expect(asked).toHaveLength(1);
  await answer(0, 'first');
  expect(asked.map(({ node }) => node)).toEqual(['a', 'c']);
  expect(previews.map?.title).toBe('first');
  previews.clear();
  await answer(1, 'late');
  expect(previews.map).toBeUndefined();
  vi.useRealTimers();
});
