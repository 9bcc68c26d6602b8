/** Each kind of mistake, with the severity that Assembler XF gives it. From 8 up, the program is not fit to run. */
export const SEVERITIES = {
  /** Assembler XF says nothing, but the programmer is unlikely to mean it. */
  surprise: 0,
  continuation: 4,
  alignment: 4,
  truncation: 4,
  missingEnd: 4,
  attribute: 4,
  ignored: 4,
  name: 8,
  operation: 8,
  undefinedSymbol: 8,
  duplicate: 8,
  notYetDefined: 8,
  addressability: 8,
  range: 8,
  constant: 8,
  conditional: 8,
  copy: 8,
  extension: 8,
  syntax: 8,
  register: 12,
  operands: 12,
  relocatability: 12,
  unreadable: 16,
} as const;

export type MistakeKind = keyof typeof SEVERITIES;

/**
 * A mistake in one statement. It becomes a diagnostic, and assembly goes on with the next statement.
 * It is not an Error, because a macro in a loop can make millions and a stack trace is costly.
 */
export class SourceError {
  /** @param at Where the mistake is, as an index into the operand field. */
  constructor(
    readonly kind: MistakeKind,
    readonly message: string,
    readonly at?: number,
  ) {}
}
