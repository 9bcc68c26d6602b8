import { hex } from '../../isa/hex.js';

const LAST_COLUMN = 71;
const REMARK_COLUMN = 36;

export const hexTerm = (value: number): string => `X'${hex(value, value > 0xff ? 4 : 2)}'`;

/** One statement in the standard columns. Long operands are continued; a long remark is cut. */
export function statement(name: string, operation: string, operands = '', remark = ''): string {
  const text = `${name.padEnd(8)} ${operation.padEnd(5)} ${operands}`;
  if (text.length <= LAST_COLUMN) {
    return `${text.padEnd(REMARK_COLUMN - 2)} ${remark}`.slice(0, LAST_COLUMN).trimEnd();
  }
  return `${text.slice(0, LAST_COLUMN)}X\n${statement('', '', text.slice(LAST_COLUMN))}`;
}
