import {
  acceptCompletion,
  autocompletion,
  closeBrackets,
  closeBracketsKeymap,
  type CompletionContext,
  type CompletionResult,
} from '@codemirror/autocomplete';
import { defaultKeymap, history, historyKeymap, indentWithTab } from '@codemirror/commands';
import { markdown } from '@codemirror/lang-markdown';
import { yaml } from '@codemirror/lang-yaml';
import { bracketMatching, syntaxHighlighting } from '@codemirror/language';
import { setDiagnostics } from '@codemirror/lint';
import { Transaction, type Extension } from '@codemirror/state';
import {
  closeHoverTooltips,
  EditorView,
  hoverTooltip,
  keymap,
  lineNumbers,
  tooltips,
  type Tooltip,
} from '@codemirror/view';
import { classHighlighter } from '@lezer/highlight';
import type { SourceEditorMark } from '../messages/generated';
import { fromJson } from '../messages/json';
import type { ServerOf } from '../messages/widget';
import { messageText } from '../messages/message-text';
import type { Draft } from './draft';
import { embeddedPrism, prism } from './prism-highlighting';
import { yamlValues } from './yaml-highlighting';
import { yamlIndent } from './yaml-indent';

/** The server knows the models, so completion and help come from there. */
interface EditorSupport extends Pick<ServerOf<'rb-editor'>, 'complete' | 'explain' | 'inputAt'> {
  /** Adds a study of the value that the number at this offset needs. */
  addGoal(offset: number): void;
}

/** A number that some result depends on offers a study when it is pointed at, and on Alt+Enter. */
function goalOffer(support: EditorSupport): Extension {
  const offer = async (view: EditorView, pos: number): Promise<Tooltip | null> => {
    const atNumber = /\d/.test(view.state.sliceDoc(Math.max(0, pos - 1), pos + 1));
    const key = atNumber ? await support.inputAt(view.state.doc.toString(), pos) : '';
    if (!key) return null;
    const button = Object.assign(document.createElement('button'), {
      className: 'quiet goal',
      textContent: 'What value do I need?',
      title: `Find the value that ${key} needs (Alt+Enter)`,
      onclick: () => {
        view.dispatch({ effects: closeHoverTooltips });
        support.addGoal(pos);
      },
    });
    button.dataset.icon = 'goal';
    return { pos, above: true, create: () => ({ dom: button }) };
  };
  const run = ({ state }: EditorView): boolean => {
    support.addGoal(state.selection.main.head);
    return true;
  };
  return [hoverTooltip(offer, { hideOnChange: true }), keymap.of([{ key: 'Alt-Enter', run }])];
}

/** If `spaced`, a list also opens after a colon and a space. */
function completionAndHelp(support: EditorSupport, spaced: boolean): Extension {
  const complete = async (context: CompletionContext): Promise<CompletionResult | null> => {
    if (!context.explicit && !context.matchBefore(/[\w$."]|: /)) return null;
    const { from, options } = fromJson(await support.complete(context.state.doc.toString(), context.pos));
    const typed = context.state.sliceDoc(from, context.pos);
    if (!context.explicit && (/^[\d.]/.test(typed) || context.matchBefore(/(\/\/|#).*/) || (!typed && !spaced)))
      return null;
    // The closing quotation mark was added with the opening one, and a label brings its own.
    const closed = typed.startsWith('"') && context.state.sliceDoc(context.pos, context.pos + 1) === '"';
    return {
      from,
      // A word that is complete needs no list, which would swallow the Enter that follows it.
      options: options.some(({ insert }) => insert === typed)
        ? []
        : options.map(({ label, insert, detail, help }) => ({
            label,
            detail,
            apply: closed ? insert.slice(0, -1) : insert,
            info: help ? () => messageText(help) : undefined,
          })),
    };
  };
  const explain = async (view: EditorView, pos: number): Promise<Tooltip | null> => {
    const help = await support.explain(view.state.doc.toString(), pos);
    return help
      ? { pos, above: true, create: () => ({ dom: Object.assign(messageText(help), { className: 'help' }) }) }
      : null;
  };
  return [
    autocompletion({
      override: [complete],
      icons: false,
      activateOnCompletion: ({ apply }) => String(apply).endsWith(': '),
    }),
    hoverTooltip(explain),
    goalOffer(support),
    closeBrackets(),
    bracketMatching(),
    keymap.of([{ key: 'Tab', run: acceptCompletion }, indentWithTab, ...closeBracketsKeymap]),
  ];
}

function language(name: string, support: EditorSupport): Extension {
  if (name === 'markdown') return [markdown(), EditorView.lineWrapping];
  if (name === 'csv') return lineNumbers();
  return [
    lineNumbers(),
    name === 'prism' ? prism : [yaml(), yamlValues, yamlIndent, embeddedPrism],
    completionAndHelp(support, name === 'yaml'),
    EditorView.lineWrapping,
  ];
}

/** This class sets up CodeMirror for a cell's language, and passes what is typed to a draft. */
export class CodeView {
  private readonly view: EditorView;
  private marks?: SourceEditorMark[];

  constructor(parent: Element, draft: Draft, languageName: string, label: string, support: EditorSupport) {
    this.view = new EditorView({
      parent,
      doc: draft.text,
      extensions: [
        language(languageName, support),
        history(),
        keymap.of([...defaultKeymap, ...historyKeymap]),
        syntaxHighlighting(classHighlighter),
        tooltips({ position: 'fixed' }),
        EditorView.contentAttributes.of({ 'aria-label': label, tabindex: '0' }),
        EditorView.domEventHandlers({ blur: () => void draft.leave() }),
        EditorView.updateListener.of(({ docChanged, transactions, state }) => {
          if (docChanged && !transactions.some((made) => made.annotation(Transaction.remote)))
            draft.type(state.doc.toString());
          if (docChanged) this.marks = undefined;
        }),
      ],
    });
  }

  /** Replaces only what differs, so that the cursor and the undo history survive. */
  showText(text: string): void {
    const old = this.view.state.doc.toString();
    if (old === text) return;
    const shortest = Math.min(old.length, text.length);
    let from = 0;
    let tail = 0;
    while (from < shortest && old[from] === text[from]) from++;
    while (from + tail < shortest && old.at(-1 - tail) === text.at(-1 - tail)) tail++;
    this.view.dispatch({
      changes: { from, to: old.length - tail, insert: text.slice(from, text.length - tail) },
      annotations: [Transaction.remote.of(true), Transaction.addToHistory.of(false)],
    });
  }

  showMarks(marks: SourceEditorMark[]): void {
    if (marks === this.marks) return;
    this.marks = marks;
    const { state } = this.view;
    const diagnostics = marks.map((mark) => {
      const from = Math.min(mark.from, state.doc.length);
      const end = mark.to > from ? mark.to : (state.wordAt(from)?.to ?? from + 1);
      return {
        ...mark,
        from,
        to: Math.max(from, Math.min(end, state.doc.lineAt(from).to)),
        renderMessage: () => messageText(mark.message),
      };
    });
    this.view.dispatch(setDiagnostics(state, diagnostics));
  }

  focusAt(line: number, column: number): void {
    if (line) {
      const { from, to } = this.view.state.doc.line(Math.min(line, this.view.state.doc.lines));
      this.view.dispatch({ selection: { anchor: Math.min(to, from + column - 1) }, scrollIntoView: true });
    }
    this.view.focus();
  }

  destroy(): void {
    this.view.destroy();
  }
}
