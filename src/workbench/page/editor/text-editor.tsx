import { autocompletion } from '@codemirror/autocomplete';
import { setDiagnostics, type Diagnostic } from '@codemirror/lint';
import { Prec, type Text } from '@codemirror/state';
import { keymap } from '@codemirror/view';
import { basicSetup, EditorView } from 'codemirror';
import type { VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { Problem, StepHelp } from '../../protocol/activities.js';
import { stepCompletion } from './completion.js';
import { assemblerLanguage, featureLanguage, highlighting } from './languages.js';

interface Props {
  readonly path: string;
  /** Read once: after that the editor has the newest text. */
  readonly initialText: string;
  readonly steps: readonly StepHelp[];
  readonly problems: readonly Problem[];
  /** A line to bring into view. A new object asks again. */
  readonly reveal?: { readonly line: number };
  onChange(text: string): void;
  onCursor(line: number): void;
  onRun(): void;
}

const lineOf = (text: Text, number: number): ReturnType<Text['line']> =>
  text.line(Math.max(1, Math.min(number, text.lines)));

function underline(text: Text, { line, message }: Problem): Diagnostic {
  const { from, to, text: content } = lineOf(text, line);
  return { from: from + content.length - content.trimStart().length, to, severity: 'error', message };
}

export function TextEditor(props: Props): VNode {
  const { path, initialText, steps, problems, reveal } = props;
  const parent = useRef<HTMLDivElement>(null);
  const view = useRef<EditorView | undefined>(undefined);
  const latest = useRef(props);
  latest.current = props;

  useLayoutEffect(() => {
    const run = (): boolean => {
      latest.current.onRun();
      return true;
    };
    const editor = new EditorView({
      parent: parent.current ?? undefined,
      doc: initialText,
      extensions: [
        basicSetup,
        highlighting,
        path.endsWith('.feature')
          ? [featureLanguage, autocompletion({ override: [stepCompletion(steps)], icons: false })]
          : assemblerLanguage,
        Prec.highest(keymap.of([{ key: 'Mod-Enter', run }])),
        EditorView.contentAttributes.of({ 'aria-label': 'Source' }),
        EditorView.updateListener.of(({ docChanged, selectionSet, state }) => {
          if (docChanged) latest.current.onChange(state.doc.toString());
          if (selectionSet) latest.current.onCursor(state.doc.lineAt(state.selection.main.head).number);
        }),
      ],
    });
    view.current = editor;
    return () => editor.destroy();
  }, []);

  useLayoutEffect(() => {
    const editor = view.current;
    const mine = problems.filter((problem) => problem.path === path);
    editor?.dispatch(
      setDiagnostics(
        editor.state,
        mine.map((problem) => underline(editor.state.doc, problem)),
      ),
    );
  }, [problems]);

  useLayoutEffect(() => {
    if (!reveal || !view.current) return;
    const anchor = lineOf(view.current.state.doc, reveal.line).from;
    view.current.dispatch({
      selection: { anchor },
      effects: EditorView.scrollIntoView(anchor, { y: 'center' }),
    });
  }, [reveal]);

  return <div class="text-editor" ref={parent} />;
}
