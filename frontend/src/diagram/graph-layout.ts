/** This module chooses the places of a graph's nodes and the lines of its edges. */
import { graphlib, layout } from '@dagrejs/dagre';
import type { DiagramGraph, DiagramPosition as Point } from '../messages/generated';

/** A box is a node's middle and its width. */
export interface Box extends Point {
  width: number;
}

/** A line is an edge's SVG path, and the place of its label. */
export interface Line extends Point {
  path: string;
}

export interface Frame {
  left: number;
  top: number;
  width: number;
  height: number;
}

/** A layout has a box for each node and a line for each edge, in the graph's order. */
export interface Layout {
  frame: Frame;
  nodes: Box[];
  edges: Line[];
}

type Shape = Pick<DiagramGraph, 'nodes' | 'edges'>;

export const NODE_HEIGHT = 22;
/** Under this scale, names become hard to read. */
export const LEGIBLE = 0.85;
/** Every node has room for a note under it, so that a note that comes or goes moves nothing. */
const NOTE_HEIGHT = 17;
const MIN_NODE_WIDTH = 44;
const MAX_NAME_LENGTH = 60;
const MAX_SCALE = 1.15;
/** This height still fits on a printed page. */
const MAX_HEIGHT = 880;
const MARGIN = 8;
const GAP = 64;

export function caption(id: string): string {
  const letters = Array.from(id);
  return letters.length > MAX_NAME_LENGTH ? `${letters.slice(0, MAX_NAME_LENGTH - 1).join('')}…` : id;
}

/** This is an estimate, since a measured width would change when the font arrives. */
export function textWidth(text: string): number {
  const widths = Array.from(text, (letter) =>
    /[MWmw@%\u2e80-\u{1ffff}]/u.test(letter) ? 11 : /\p{Lu}/u.test(letter) ? 7.8 : 6.6,
  );
  return widths.reduce((sum, width) => sum + width, 0);
}

function widthOf(id: string): number {
  return Math.max(MIN_NODE_WIDTH, 18 + textWidth(caption(id)));
}

/** Returns the scale at which all of a frame fits into a column of that width. */
export function fit({ width, height }: Frame, room: number): number {
  return Math.min(MAX_SCALE, room / width, MAX_HEIGHT / height);
}

function curve(points: Point[]): string {
  // Each inner point is a control point, and the line runs through the middles between them.
  const bends = points.slice(1, -1).map((control, index, inner) => {
    const next = points[index + 2] ?? control;
    const [x, y] = index === inner.length - 1 ? [next.x, next.y] : [(control.x + next.x) / 2, (control.y + next.y) / 2];
    return `Q${control.x} ${control.y} ${x} ${y}`;
  });
  return `M${points[0]?.x} ${points[0]?.y}${bends.join('')}`;
}

function withDagre({ nodes, edges }: Shape, rankdir: 'LR' | 'TB'): Layout {
  const graph = new graphlib.Graph({ multigraph: true });
  graph.setGraph({
    rankdir,
    nodesep: rankdir === 'LR' ? NOTE_HEIGHT + 8 : 14,
    edgesep: 6,
    ranksep: rankdir === 'LR' ? 30 : 50,
    marginx: MARGIN,
    marginy: MARGIN,
  });
  // Numbered, because the library keeps nodes in plain objects, where a name such as __proto__ is no safe key.
  const keys = new Map(nodes.map(({ id }, index) => [id, String(index)]));
  const ends = edges.map(({ from, to }, index) => ({
    v: keys.get(from) ?? '',
    w: keys.get(to) ?? '',
    name: String(index),
  }));
  nodes.forEach(({ id }, index) => graph.setNode(String(index), { width: widthOf(id), height: NODE_HEIGHT }));
  ends.forEach((edge) => graph.setEdge(edge, { width: 36, height: 12, labelpos: 'c' }));
  layout(graph);
  const { width, height } = graph.graph() as Frame;
  const centred = ({ x, y }: Point): Point => ({ x: x - width / 2, y });
  return {
    frame: { left: -width / 2, top: 0, width, height: height + NOTE_HEIGHT - MARGIN / 2 },
    nodes: nodes.map(({ id }, index) => ({ ...centred(graph.node(String(index)) as Point), width: widthOf(id) })),
    edges: ends.map((end) => {
      const edge = graph.edge(end) as Point & { points: Point[] };
      return { ...centred(edge), path: curve(edge.points.map(centred)) };
    }),
  };
}

/** A slider changes labels and notes and leaves the shape alone, and the layout is the costly part. */
const layouts = new Map<string, Layout>();

function automatic(graph: Shape, rankdir: 'LR' | 'TB'): Layout {
  const key = JSON.stringify([rankdir, graph.nodes.map(({ id }) => id), graph.edges.map(({ from, to }) => [from, to])]);
  const placed = layouts.get(key) ?? withDagre(graph, rankdir);
  if (layouts.size > 200) layouts.clear();
  layouts.set(key, placed);
  return placed;
}

/** Tells whether a point lies in a box that is grown by a margin. */
export function covers(box: Box, { x, y }: Point, margin: number): boolean {
  return Math.abs(x - box.x) <= box.width / 2 + margin && Math.abs(y - box.y) <= NODE_HEIGHT / 2 + margin;
}

/** Returns the point at which the way from a box's middle to a point leaves the box. */
function rim(box: Box, { x, y }: Point): Point {
  const share = Math.min(1, box.width / 2 / Math.abs(x - box.x), NODE_HEIGHT / 2 / Math.abs(y - box.y));
  return { x: box.x + share * (x - box.x), y: box.y + share * (y - box.y) };
}

function between(from: Point, to: Point, share: number): Point {
  return { x: from.x + share * (to.x - from.x), y: from.y + share * (to.y - from.y) };
}

/** Draws a straight line, or the flattest bow that passes the other nodes and an edge in the opposite direction. */
function line(from: Box, to: Box, twoWay: boolean, boxes: Box[]): Line {
  const length = Math.hypot(to.x - from.x, to.y - from.y);
  if (length === 0) {
    const y = from.y - NODE_HEIGHT / 2;
    return { x: from.x, y: y - 22, path: `M${from.x - 8} ${y}c-12 -22 28 -22 16 0` };
  }
  const middle = between(from, to, 0.5);
  const bowed = (bow: number): Point => ({
    x: middle.x + (bow * (to.y - from.y)) / length,
    y: middle.y - (bow * (to.x - from.x)) / length,
  });
  const along = (control: Point, share: number): Point =>
    between(between(from, control, share), between(control, to, share), share);
  const steps = Math.min(40, Math.ceil(length / 12));
  const isClear = (control: Point): boolean =>
    Array.from({ length: steps }, (_, step) => along(control, step / steps)).every(
      (point) => !boxes.some((box) => box !== from && box !== to && covers(box, point, 3)),
    );
  const control = (twoWay ? [30, 70] : [0, 60, -60, 100, -100]).map(bowed).find(isClear) ?? bowed(twoWay ? 30 : 0);
  const [start, end] = [rim(from, control), rim(to, control)];
  const bend = control.x === middle.x && control.y === middle.y ? between(start, end, 0.5) : control;
  return { ...between(between(start, end, 0.5), bend, 0.5), path: curve([start, bend, end]) };
}

/** Draws the edges between nodes whose places are given. */
export function throughBoxes({ nodes, edges }: Shape, boxes: Box[]): Layout {
  const byId = new Map(nodes.map(({ id }, index) => [id, boxes[index]]));
  const pairs = new Set(edges.map(({ from, to }) => JSON.stringify([from, to])));
  const nowhere = { x: 0, y: 0, width: 0 };
  const lines = edges.map(({ from, to }) =>
    line(byId.get(from) ?? nowhere, byId.get(to) ?? nowhere, pairs.has(JSON.stringify([to, from])), boxes),
  );
  const parts = [...boxes, ...lines.map(({ x, y }) => ({ x, y, width: 36 }))];
  const left = Math.min(...parts.map(({ x, width }) => x - width / 2)) - MARGIN;
  const right = Math.max(...parts.map(({ x, width }) => x + width / 2)) + MARGIN;
  const highest = Math.min(...parts.map(({ y }) => y)) - NODE_HEIGHT / 2 - MARGIN;
  const bottom = Math.max(...parts.map(({ y }) => y)) + NODE_HEIGHT / 2 + NOTE_HEIGHT + MARGIN / 2;
  // The picture would jump if its top followed every move of the highest node.
  const top = highest > 0 && highest < 2 * GAP ? 0 : highest;
  return { frame: { left, top, width: right - left, height: bottom - top }, nodes: boxes, edges: lines };
}

/** Returns a box's own place, or the nearest one above or below it at which it hides none of the others. */
export function clearOf(box: Box, others: Box[]): Point {
  for (let step = 0; ; step = step > 0 ? -step : 4 - step) {
    const place = { x: box.x, y: box.y + step };
    if (
      !others.some((other) =>
        covers({ ...other, width: other.width + box.width - NODE_HEIGHT }, place, NODE_HEIGHT / 2 + 4),
      )
    )
      return place;
  }
}

/** Finds a free place near a neighbour, by preference on the side that faces away from the other nodes. */
function beside(neighbour: Box, width: number, placed: Box[]): Box {
  const away = Math.atan2(
    placed.reduce((sum, { y }) => sum + neighbour.y - y, 0),
    placed.reduce((sum, { x }) => sum + neighbour.x - x, 0),
  );
  for (let ring = 1; ; ring++) {
    for (const turn of [0, 1, -1, 2, -2, 3, -3, 4, -4, 5, -5, 6]) {
      const angle = away + (turn * Math.PI) / 6;
      const x = Math.round(neighbour.x + Math.cos(angle) * (ring * GAP + (neighbour.width + width) / 2));
      const y = Math.round(neighbour.y + Math.sin(angle) * (ring * GAP + NODE_HEIGHT / 2));
      if (!placed.some((box) => covers({ ...box, width: box.width + width }, { x, y }, NODE_HEIGHT + 4)))
        return { x, y, width };
    }
  }
}

function atPositions(graph: Shape): Layout {
  const boxes = new Map<string, Box>();
  for (const { id, position } of graph.nodes) if (position) boxes.set(id, { ...position, width: widthOf(id) });
  const neighbourOf = (id: string): Box | undefined =>
    graph.edges
      .map(({ from, to }) => (from === id ? boxes.get(to) : to === id ? boxes.get(from) : undefined))
      .find(Boolean);
  let waiting = graph.nodes.map(({ id }) => id).filter((id) => !boxes.has(id));
  while (waiting.length > 0) {
    const id = waiting.find(neighbourOf) ?? waiting[0] ?? '';
    const placed = [...boxes.values()];
    const neighbour = neighbourOf(id) ?? placed.reduce((lowest, box) => (box.y > lowest.y ? box : lowest));
    boxes.set(id, beside(neighbour, widthOf(id), placed));
    waiting = waiting.filter((other) => other !== id);
  }
  return throughBoxes(
    graph,
    graph.nodes.flatMap(({ id }) => boxes.get(id) ?? []),
  );
}

/** Keeps to the nodes' own positions. If none has one, the graph runs to the right where that is legible, and else down. */
export function layOut(graph: Shape, room: number): Layout {
  if (graph.nodes.some(({ position }) => position)) return atPositions(graph);
  const across = automatic(graph, 'LR');
  if (fit(across.frame, room) >= LEGIBLE) return across;
  const down = automatic(graph, 'TB');
  return fit(down.frame, room) > fit(across.frame, room) ? down : across;
}

/** Returns the index of the place that is next to another in a direction, or -1 if there is none. */
export function nextTowards(places: Point[], from: Point, direction: Point): number {
  const costs = places.map(({ x, y }) => {
    const ahead = (x - from.x) * direction.x + (y - from.y) * direction.y;
    const aside = Math.abs((x - from.x) * direction.y - (y - from.y) * direction.x);
    return ahead > 1 ? ahead + 2 * aside : Infinity;
  });
  const least = Math.min(...costs);
  return least === Infinity ? -1 : costs.indexOf(least);
}
