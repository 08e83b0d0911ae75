import {
  Decoration,
  MatchDecorator,
  ViewPlugin,
  type DecorationSet,
  type EditorView,
  type ViewUpdate,
} from '@codemirror/view';

const values = new MatchDecorator({
  regexp: /(?<!\w)#.*|(\$[\p{L}\d_.]+)|(?<![\w.$-])(-?\d[\d.]*(?:e[-+]?\d+)?|true|false)(?![\w.-])/gu,
  decoration: ([, reference, literal]) =>
    reference || literal ? Decoration.mark({ class: reference ? 'tok-reference' : 'tok-number' }) : null,
});

/** This extension colours references and numbers, which YAML's grammar takes for plain text. */
export const yamlValues = ViewPlugin.fromClass(
  class {
    decorations: DecorationSet;

    constructor(view: EditorView) {
      this.decorations = values.createDeco(view);
    }

    update(update: ViewUpdate): void {
      this.decorations = values.updateDeco(update, this.decorations);
    }
  },
  { decorations: (plugin) => plugin.decorations },
);
