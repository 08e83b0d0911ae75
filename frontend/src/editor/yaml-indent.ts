import { getIndentUnit, indentService } from '@codemirror/language';
import { Prec, type Extension } from '@codemirror/state';
import { EditorView } from '@codemirror/view';

/** This is a line without its comment and its quoted texts, which may hold colons and brackets. */
function bare(line: string): string {
  return line
    .replace(/(?<![^\s[{,])("(?:\\.|[^"\\])*"|'[^']*')/g, 'x')
    .replace(/(^|\s)#.*/, '')
    .trimEnd();
}

const indentOf = (line: string): number => line.length - line.trimStart().length;

/** Returns the column after a line's indent and dashes, where its key or value starts. */
const contentColumn = (line: string): number => /^\s*(?:-(?:\s+|$))*/.exec(line)?.[0].length ?? 0;

/** Tells of each line whether it is part of a text that a `|` or `>` has begun, and so is not YAML. */
function inBlockText(lines: string[]): boolean[] {
  let margin = Infinity;
  return lines.map((line) => {
    if (margin < Infinity && (!line.trim() || indentOf(line) > margin)) return true;
    margin = /:\s+[|>][-+\d]*$/.test(bare(line)) ? contentColumn(line) : Infinity;
    return false;
  });
}

/**
 * Returns the indent of the line that Enter starts after `before`. After a list's item it is that of the dash, so that
 * typing `- ` gives the next item, which is what people most often want.
 */
export function indentAfter(before: string, unit: number): number {
  const lines = before.split('\n');
  const last = lines.at(-1) ?? '';
  const isText = inBlockText(lines);
  if (!last.trim() || isText.at(-1)) return indentOf(last);
  const open: string[] = [];
  let opener = last;
  lines.forEach((line, index) => {
    if (isText[index]) return;
    if (open.length === 0) opener = line;
    for (const mark of bare(line).match(/[[\]{}]/g) ?? []) {
      if ('[{'.includes(mark)) open.push(line);
      else open.pop();
    }
  });
  if (open.length > 0) return contentColumn(open.at(-1) ?? '') + unit;
  return /:(\s+[|>][-+\d]*)?$/.test(bare(last)) ? contentColumn(last) + unit : indentOf(opener);
}

/** A dash that is typed under an item's further fields starts the next item, so it moves out to the last dash. */
export function indentOfDash(above: string, typedAt: number): number {
  const lines = above.split('\n').filter((line) => bare(line).trim());
  if (
    lines.length === 0 ||
    bare(lines.at(-1) ?? '').endsWith(':') ||
    inBlockText([...lines, ' '.repeat(typedAt) + '-']).at(-1)
  )
    return typedAt;
  const owner = lines.reverse().find((line) => indentOf(line) < typedAt || /^\s*- /.test(line.slice(0, typedAt + 2)));
  return owner && /^\s*- /.test(owner) && contentColumn(owner) === typedAt ? indentOf(owner) : typedAt;
}

/** This extension indents a new line as YAML needs. The grammar's own rule lines it up with a list item's content. */
export const yamlIndent: Extension = Prec.highest([
  indentService.of(({ state, simulatedBreak }, position) =>
    simulatedBreak === null ? undefined : indentAfter(state.sliceDoc(0, position), getIndentUnit(state)),
  ),
  EditorView.inputHandler.of((view, from, to, typed) => {
    const line = view.state.doc.lineAt(from);
    if (typed !== ' ' || from !== line.to || !/^ +-$/.test(line.text)) return false;
    const indent = indentOfDash(view.state.sliceDoc(0, line.from), indentOf(line.text));
    const insert = `${' '.repeat(indent)}- `;
    view.dispatch({
      changes: { from: line.from, to, insert },
      selection: { anchor: line.from + insert.length },
      userEvent: 'input.type',
    });
    return true;
  }),
]);
