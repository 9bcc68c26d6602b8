import type { Section } from './ordinary/value.js';
import type { Statement } from './source/statement.js';

export interface MacroCall {
  readonly macro: string;
  readonly line: Line;
}

/** A statement as it was assembled, after substitution: one numbered line of the listing. */
export interface Line {
  readonly number: number;
  readonly statement: Statement;
  /** The call that generated it; undefined in open code. */
  readonly call: MacroCall | undefined;
  name: string;
  operation: string;
  operands: string;
  /** Where it lies, if it lies anywhere. */
  section: Section | undefined;
  offset: number;
  length: number;
  content: 'none' | 'instruction' | 'data' | 'space';
  /** The work that has to wait for the second pass, when every symbol is known. */
  finish: (() => void) | undefined;
  /** For the listing: the first bytes generated, and the addresses that the operands name. */
  code: Uint8Array | undefined;
  addresses: (number | undefined)[] | undefined;
}

/** The line that the programmer wrote: this one, or the outermost macro call behind it. */
export function openCodeLine(line: Line): Line {
  let outer = line;
  while (outer.call) outer = outer.call.line;
  return outer;
}

export function isGenerated({ call, statement, name, operands }: Line): boolean {
  return (
    call !== undefined ||
    (statement.hasVariables && (name !== statement.name || operands !== statement.operands))
  );
}

const OPERATION_COLUMN = 9;
const MNEMONIC_WIDTH = 5;

/** The statement with its variables replaced, laid out in the usual columns. */
export function generatedText({ statement, name, operation, operands }: Line): string {
  if (statement.isComment) return statement.text;
  const label = name.startsWith('.') ? '' : name;
  return `${label.padEnd(OPERATION_COLUMN - 1)} ${operation.padEnd(MNEMONIC_WIDTH)} ${operands}`.trimEnd();
}
