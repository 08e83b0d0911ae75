/** This module draws the nodes and edges of a graph. With `editing`, each of them can be selected. */
import { nothing, svg, type TemplateResult } from 'lit';
import type { DiagramEdge, DiagramGrade, DiagramNode } from '../messages/generated';
import type { GraphEditing } from './graph-editing';
import { caption, NODE_HEIGHT, type Box, type Line } from './graph-layout';

export interface PartOptions {
  id: string;
  selected: boolean;
  /** This says whether the part lies on the trace that is shown. */
  traced: boolean;
  editing: GraphEditing | undefined;
}

/** These marks, an exclamation mark and a cross, tell a grade without its colour. */
const MARKS: Record<DiagramGrade, string> = {
  SOUND: '',
  WEAK: 'M0 -3V0.5M0 3v0.01',
  BAD: 'M-2.3 -2.3l4.6 4.6m0 -4.6l-4.6 4.6',
};
const GRADES: Record<DiagramGrade, string> = { SOUND: '', WEAK: 'weak', BAD: 'falls short' };

export function drawArrowhead(id: string, traced: boolean): TemplateResult {
  const size = traced ? 10 : 7;
  return svg`<marker id=${id} class=${traced ? 'traced' : nothing} viewBox="0 0 8 8" refX=${traced ? 6.5 : 8} refY="4"
    markerWidth=${size} markerHeight=${size} markerUnits="userSpaceOnUse" orient="auto"><path d="M0 0 8 4 0 8z" /></marker>`;
}

/** Draws the band in which a click selects an edge. All bands lie under all edges, so that none covers another's label. */
export function drawBand({ from, to, detail }: DiagramEdge, { path }: Line, editing: GraphEditing): TemplateResult {
  return svg`<path class="band" aria-hidden="true" d=${path} @click=${() => editing.click({ node: from, to })}><title>${detail}</title></path>`;
}

export function drawEdge(
  edge: DiagramEdge,
  { x, y, path }: Line,
  arrow: string,
  { id, selected, traced, editing }: PartOptions,
): TemplateResult {
  return svg`<g id=${id} class="edge ${edge.emphasised ? 'emphasised' : ''}" ?data-traced=${traced} role=${editing ? 'option' : nothing}
    aria-selected=${editing ? selected : nothing} data-from=${edge.from} data-to=${edge.to}
    @click=${editing ? () => editing.click({ node: edge.from, to: edge.to }) : nothing}>
    <title>${edge.detail}</title>
    <path d=${path} marker-end="url(#${arrow}${traced ? '-traced' : ''})" /><text x=${x} y=${y}>${edge.label}</text></g>`;
}

export function drawNode(
  node: DiagramNode,
  { x, y, width }: Box,
  { id, selected, traced, editing }: PartOptions,
): TemplateResult {
  const [left, top] = [-width / 2, -NODE_HEIGHT / 2];
  const label = [node.id, GRADES[node.grade], node.note].filter(Boolean).join(', ');
  const press = (event: PointerEvent): void =>
    editing?.pointerDown(event, node.id, Boolean((event.target as Element).closest('.handle')));
  return svg`<g id=${id} class="node ${node.emphasised ? 'emphasised' : ''}" data-grade=${node.grade} data-node=${node.id} ?data-traced=${traced}
    transform="translate(${x} ${y})"
    role=${editing ? 'option' : nothing} aria-selected=${editing ? selected : nothing}
    @pointerdown=${editing ? press : nothing} @click=${editing ? () => editing.click({ node: node.id }) : nothing}
    @dblclick=${editing?.allows('RENAME') ? () => editing.startRenaming() : nothing}>
    <title>${label}</title>
    ${selected ? svg`<rect class="halo" x=${left - 3} y=${top - 3} width=${width + 6} height=${NODE_HEIGHT + 6} rx="14" />` : nothing}
    <rect class="box" x=${left} y=${top} width=${width} height=${NODE_HEIGHT} rx="11" />
    <text class="name">${caption(node.id)}</text>
    ${node.note ? svg`<text class="remark" y=${NODE_HEIGHT / 2 + 11}>${node.note}</text>` : nothing}
    ${MARKS[node.grade] ? svg`<g class="mark" transform="translate(${left + 2} ${top + 1})"><circle r="6" /><path d=${MARKS[node.grade]} /></g>` : nothing}
    ${editing?.allows('CONNECT') ? svg`<g class="handle" transform="translate(${-left} 0)"><circle class="reach" cx="2" r="10" /><circle r="4" /></g>` : nothing}
  </g>`;
}
