/** This module lays out a graph with dagre, and draws it. */
import { graphlib, layout } from '@dagrejs/dagre';
import { html, svg, type TemplateResult } from 'lit';
import type { DiagramGraph, DiagramNode } from '../messages/generated';

interface Point {
  x: number;
  y: number;
}

interface Layout {
  width: number;
  height: number;
  nodes: (Point & { width: number })[];
  edges: (Point & { points: Point[] })[];
}

const MAX_EDGES = 300;
const NODE_HEIGHT = 22;
const MAX_NAME_LENGTH = 36;
const MAX_WIDTH = 440;
const MAX_WIDE_WIDTH = 1100;

/** A graph that is wide gets the whole width of its cell. */
const isWide = ({ nodes }: DiagramGraph): boolean =>
  nodes.length > 24 || (nodes.length > 10 && nodes.some(({ note }) => note));

/** A slider changes the labels and leaves the shape alone, and the layout is the costly part. */
const layouts = new Map<string, Layout>();

function caption(node?: DiagramNode): string {
  const { id = '', note = '' } = node ?? {};
  return (id.length > MAX_NAME_LENGTH ? `${id.slice(0, MAX_NAME_LENGTH - 1)}…` : id) + (note && ` · ${note}`);
}

function arrange({ nodes, edges }: DiagramGraph, rankdir: 'LR' | 'TB'): Layout {
  const graph = new graphlib.Graph({ multigraph: true });
  graph.setGraph({
    rankdir,
    nodesep: rankdir === 'LR' ? 8 : 16,
    edgesep: 6,
    ranksep: rankdir === 'LR' ? 30 : 36,
    marginx: 4,
    marginy: 4,
  });
  // Numbered, because the library keeps nodes in plain objects, where a name such as __proto__ is no safe key.
  const keys = new Map(nodes.map(({ id }, index) => [id, String(index)]));
  const ends = edges.map(({ from, to }, index) => ({
    v: keys.get(from) ?? '',
    w: keys.get(to) ?? '',
    name: String(index),
  }));
  nodes.forEach((node, index) =>
    graph.setNode(String(index), { width: 18 + 6.8 * caption(node).length, height: NODE_HEIGHT }),
  );
  ends.forEach((edge) => graph.setEdge(edge, { width: 36, height: 12, labelpos: 'c' }));
  layout(graph);
  const { width, height } = graph.graph() as Layout;
  return {
    width,
    height,
    nodes: nodes.map((_, index) => graph.node(String(index))),
    edges: ends.map((edge) => graph.edge(edge)),
  } as Layout;
}

/** Lays a graph out from left to right where that fits beside the text, and else downwards. */
function fitted(graph: DiagramGraph): Layout {
  const across = arrange(graph, 'LR');
  const down = across.width > (isWide(graph) ? MAX_WIDE_WIDTH : MAX_WIDTH) ? arrange(graph, 'TB') : across;
  return down.width < across.width ? down : across;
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

export function drawGraph(graph: DiagramGraph): TemplateResult {
  const { nodes, edges } = graph;
  if (edges.length > MAX_EDGES)
    return html`<p class="note">${nodes.length} nodes and ${edges.length} links are too many to draw.</p>`;
  const key = JSON.stringify([nodes.map(({ id, note }) => [id, note.length]), edges.map(({ from, to }) => [from, to])]);
  const placed = layouts.get(key) ?? fitted(graph);
  if (layouts.size > 50) layouts.clear();
  layouts.set(key, placed);
  const drawnEdges = placed.edges.map(
    ({ x, y, points }, index) => svg`<g class="edge ${edges[index]?.emphasised ? 'emphasised' : ''}">
    <title>${edges[index]?.detail}</title><path d=${curve(points)} marker-end="url(#arrow)" /><text x=${x} y=${y}>${edges[index]?.label}</text></g>`,
  );
  const drawnNodes = placed.nodes.map(
    (
      { x, y, width },
      index,
    ) => svg`<g class="node ${nodes[index]?.emphasised ? 'emphasised' : ''}" data-grade=${nodes[index]?.grade}>
    <title>${nodes[index]?.id}</title><rect x=${x - width / 2} y=${y - NODE_HEIGHT / 2} width=${width} height=${NODE_HEIGHT} rx="11" />
    <text x=${x} y=${y}>${caption(nodes[index])}</text></g>`,
  );
  return html`<div class="graph ${isWide(graph) ? 'wide' : ''}" tabindex="0">
    <svg
      role="img"
      aria-label=${graph.title}
      viewBox="0 0 ${placed.width} ${placed.height}"
      style="max-width: ${placed.width * 1.1}px; min-width: ${placed.width * 0.75}px"
    >
      <marker id="arrow" viewBox="0 0 8 8" refX="8" refY="4" markerWidth="6" markerHeight="6" orient="auto">
        <path d="M0 0 8 4 0 8z" />
      </marker>
      ${drawnEdges}${drawnNodes}
    </svg>
  </div>`;
}
