import { snippetCompletion, type CompletionSource } from '@codemirror/autocomplete';
import type { StepHelp } from '../../protocol/activities.js';

const TAKES_SOURCE = /^the (program|macro) .*:$/;
const STEP_START = /^\s*(?:Given|When|Then|And|But)\s+/;

/** The example's names and numbers become fields, which Tab moves between. */
function templateOf({ example }: StepHelp): string {
  let fields = 0;
  const field = (value: string): string => `\${${++fields}:${value}}`;
  const text = example.replace(/"([^"{}]*)"|\b\d+\b/g, (whole, quoted?: string) =>
    quoted === undefined ? field(whole) : `"${field(quoted)}"`,
  );
  return TAKES_SOURCE.test(example) ? `${text}\n\t"""\n\t${field('')}\n\t"""` : text;
}

export function stepCompletion(steps: readonly StepHelp[]): CompletionSource {
  const options = steps.map((step) =>
    snippetCompletion(templateOf(step), { label: step.example, detail: step.kind, info: step.description }),
  );
  return ({ state, pos }) => {
    const line = state.doc.lineAt(pos);
    const keyword = STEP_START.exec(line.text.slice(0, pos - line.from));
    return keyword && pos === line.to ? { from: line.from + keyword[0].length, options } : null;
  };
}
