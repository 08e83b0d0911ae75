/** This module colours the PRISM language in CodeMirror. */
import { RangeSetBuilder, type Extension, type Text } from '@codemirror/state';
import { Decoration, ViewPlugin, type DecorationSet, type EditorView, type ViewUpdate } from '@codemirror/view';

const KEYWORDS =
  'dtmc|ctmc|probabilistic|stochastic|const|int|double|bool|rate|prob|formula|label|global|filter|func|(?:end)?(?:module|rewards|init|system)|' +
  'min|max|floor|ceil|round|pow|mod|log|[PRSXFGUWCI]';
const TOKEN = new RegExp(
  String.raw`(//.*)|("[^"]*")|\b(${KEYWORDS})\b|\b(true|false|\d+(?:\.\d+)?(?:[eE][-+]?\d+)?)\b`,
  'g',
);
const MARKS = ['comment', 'string', 'keyword', 'number'].map((name) => Decoration.mark({ class: `tok-${name}` }));

/** The language has no token that spans lines, so each line in view is coloured on its own. */
function highlighter(isPrism: (text: Text, line: number) => boolean): Extension {
  const colour = ({ state: { doc }, viewport }: EditorView): DecorationSet => {
    const marks = new RangeSetBuilder<Decoration>();
    for (let number = doc.lineAt(viewport.from).number; number <= doc.lineAt(viewport.to).number; number++) {
      const { from, text } = doc.line(number);
      for (const found of isPrism(doc, number) ? text.matchAll(TOKEN) : []) {
        const mark = MARKS[found.slice(1).findIndex(Boolean)];
        if (mark) marks.add(from + found.index, from + found.index + found[0].length, mark);
      }
    }
    return marks.finish();
  };
  return ViewPlugin.define(
    (view) => ({
      decorations: colour(view),
      update(update: ViewUpdate): void {
        if (update.docChanged || update.viewportChanged) this.decorations = colour(update.view);
      },
    }),
    { decorations: (plugin) => plugin.decorations },
  );
}

function isUnderProperties(text: Text, line: number): boolean {
  let field = line;
  while (field > 1 && !/^\S/.test(text.line(field).text)) field--;
  return text.line(field).text.startsWith('properties:');
}

export const prism = highlighter(() => true);

/** This colours only the `properties` of a YAML cell. */
export const embeddedPrism = highlighter(isUnderProperties);
