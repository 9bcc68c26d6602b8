import { HighlightStyle, StreamLanguage, syntaxHighlighting, type StringStream } from '@codemirror/language';
import { gherkin } from '@codemirror/legacy-modes/mode/gherkin';
import { tags } from '@lezer/highlight';

const FIELDS = ['name', 'operation', 'operands', 'remark'] as const;

interface AssemblerState {
  field: number;
  /** The column at which a statement's name would begin. */
  margin: number;
}

/** Blanks divide a statement into its four fields, except within quotes. */
function assemblerToken(stream: StringStream, state: AssemblerState): string | null {
  if (stream.sol()) {
    state.field = 0;
    if (state.margin > 0 && stream.match(new RegExp(`^ {1,${state.margin}}`))) return null;
  }
  if (FIELDS[state.field] === 'name' && stream.match(/^\.?\*.*/)) return 'comment';
  if (stream.eatSpace()) {
    state.field++;
    return null;
  }
  switch (FIELDS[state.field]) {
    case 'name':
      stream.match(/^\S+/);
      return 'labelName';
    case 'operation':
      stream.match(/^\S+/);
      return 'keyword';
    case 'operands':
      // L'FIELD is the length of a field, and opens no string.
      if (stream.match(/^L'[A-Z@#$][\w@#$]*(?![^\s,]*')/i)) return null;
      if (stream.match(/^=?\d*(?:[A-Z](?:L\d+)?)?'(?:[^']|'')*'?/i)) return 'string';
      if (stream.match(/^\d+\b/)) return 'number';
      stream.match(/^(?:[\w@#$&]+|.)/);
      return null;
    default:
      stream.skipToEnd();
      return 'comment';
  }
}

export const assemblerLanguage = StreamLanguage.define<AssemblerState>({
  name: 'assembler',
  startState: () => ({ field: 0, margin: 0 }),
  token: assemblerToken,
});

interface FeatureState extends AssemblerState {
  gherkin: object;
  /** What the next doc string holds, going by the step above it. */
  expectsAssembler: boolean;
  isInAssembler: boolean;
}

const DOC_STRING_MARK = /^(\s*)"""\w*\s*$/;

/** Gherkin, with assembler in the doc strings of programs and macros. */
export const featureLanguage = StreamLanguage.define<FeatureState>({
  name: 'gherkin',
  startState: (unit) => ({
    field: 0,
    margin: 0,
    gherkin: gherkin.startState?.(unit) as object,
    expectsAssembler: false,
    isInAssembler: false,
  }),
  copyState: (state) => ({ ...state, gherkin: { ...state.gherkin } }),
  token(stream, state) {
    const mark = stream.sol() && state.expectsAssembler ? DOC_STRING_MARK.exec(stream.string) : null;
    if (mark) {
      state.margin = mark[1].length;
      state.isInAssembler = state.expectsAssembler = !state.isInAssembler;
      stream.skipToEnd();
      return 'comment';
    }
    if (state.isInAssembler) return assemblerToken(stream, state);
    if (stream.sol()) state.expectsAssembler = /the (program|macro) ".*:\s*(#.*)?$/.test(stream.string);
    return gherkin.token(stream, state.gherkin);
  },
  languageData: { commentTokens: { line: '#' } },
});

/** By class, so that the style sheet can colour them for light and dark. */
export const highlighting = syntaxHighlighting(
  HighlightStyle.define([
    { tag: tags.keyword, class: 'token-keyword' },
    { tag: [tags.string, tags.number], class: 'token-value' },
    { tag: [tags.labelName, tags.tagName, tags.variableName], class: 'token-name' },
    { tag: tags.comment, class: 'token-comment' },
  ]),
);
