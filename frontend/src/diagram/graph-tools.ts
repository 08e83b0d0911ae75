/** This module draws the buttons and the hint under a graph that can be edited. */
import { html, nothing, type TemplateResult } from 'lit';
import type { DiagramGraph, GestureAction } from '../messages/generated';
import type { GraphEditing } from './graph-editing';

function hint(graph: DiagramGraph, editing: GraphEditing): string {
  if (editing.connecting !== undefined) {
    const how = editing.pointer
      ? 'drop it on a node'
      : editing.byKeys
        ? 'arrows choose, Enter connects'
        : 'click a node';
    return `Connecting ${editing.connecting}: ${how}. Esc cancels.`;
  }
  if (editing.renaming !== undefined) return 'Enter renames the node. Esc cancels.';
  if (!editing.byKeys) return graph.hint;
  const keys: [GestureAction, string][] = [
    ['MOVE', 'Shift+arrows move'],
    ['ADD', 'A adds'],
    ['CONNECT', 'C connects'],
    ['RENAME', 'R renames'],
  ];
  const offered = keys.filter(([action]) => editing.allows(action)).map(([, words]) => words);
  return `${['Arrows select', 'Enter opens', ...offered].join(', ')}.`;
}

export function drawTools(graph: DiagramGraph, editing: GraphEditing, hintId: string): TemplateResult {
  const node = editing.selectedNode;
  const edge = editing.selectedEdge;
  const button = (icon: string, words: string, help: string, usable: boolean, act: () => unknown): TemplateResult =>
    html`<button class="quiet" data-icon=${icon} title=${help} ?disabled=${!usable} @click=${act}>
      <span>${words}</span>
    </button>`;
  const tool = (action: GestureAction, ...parts: Parameters<typeof button>): unknown =>
    editing.allows(action) ? button(...parts) : nothing;
  const adding = node === undefined ? 'Add a node (A)' : `Add a node at ${node} (A)`;
  const isPlaced = graph.nodes.some(({ position }) => position);
  return html`<div class="graph-tools" role="group" aria-label="Edit the picture">
    <div class="buttons">
      ${tool('ADD', 'plus', 'Add node', adding, true, () => editing.add())}
      ${tool('CONNECT', 'connect', 'Connect', 'Connect the selected node to another (C)', node !== undefined, () => editing.startConnecting())}
      ${tool('RENAME', 'pencil', 'Rename', 'Rename the selected node (R)', node !== undefined, () => editing.startRenaming())}
      ${tool(edge ? 'DELETE_EDGE' : 'DELETE_NODE', 'trash', 'Remove', 'Delete the selected part (Delete)', Boolean(editing.selected), () => editing.remove())}
      ${button('fields', 'Fields', 'Go to the fields of the selected part (Enter)', editing.selectedPath.length > 0, () => editing.openFields())}
      ${tool('ARRANGE', 'arrange', 'Arrange', 'Forget where the nodes were moved to', isPlaced, () => editing.send('ARRANGE'))}
    </div>
    <p id=${hintId} aria-live="polite">
      ${
        edge?.offer && editing.allows('CUSTOMISE')
          ? html`<button @click=${() => editing.send('CUSTOMISE', edge.from, edge.to)}>${edge.offer}</button>`
          : hint(graph, editing)
      }
    </p>
  </div>`;
}
