import { encodeConstant } from '../../src/assembler/index.js';
import { hex } from '../../src/isa/hex.js';
import { InputError } from '../../src/isa/input-error.js';
import type { AnyBlock } from '../../src/layouts/index.js';
import { findField } from '../../src/testbed/places/blocks.js';
import type { StepBlock } from '../feature.js';
import { sameBytes, showBytes } from './claims.js';

const WORD = 4;

export interface FieldCheck {
  readonly holds: boolean;
  readonly expected: string;
  readonly actual: string;
}

/** Rows of a field's name and its value: `on`, `off` or DC operands. */
export function fieldRows({ rows }: StepBlock): (readonly string[])[] {
  if (rows.length === 0 || rows.some((row) => row.length !== 2)) {
    throw new InputError("This step needs a table of two columns: a field's name, and its value.");
  }
  return rows.filter(([name], index) => index > 0 || name.toLowerCase() !== 'field');
}

/** Checks one field of a copy of a control block. `SDWAGRSV+8` reaches into a field; the offset is hex. */
export function checkField(block: AnyBlock, bytes: Uint8Array, name: string, value: string): FieldCheck {
  const [, fieldName = name, extra = '0'] = /^(.*)\+([0-9A-F]+)$/i.exec(name) ?? [];
  const { field } = findField(fieldName, block);
  const offset = field.offset + parseInt(extra, 16);
  const expected = `${name} ${value}`;
  if (field.mask !== undefined) {
    if (!/^(on|off)$/.test(value)) throw new InputError(`${field.name} is a flag, so it is on or off.`);
    const actual = ((bytes[offset] ?? 0) & field.mask) === field.mask ? 'on' : 'off';
    return {
      holds: actual === value,
      expected,
      actual: `${name} ${actual} (byte ${hex(bytes[offset] ?? 0, 2)})`,
    };
  }
  if (/^(on|off)$/.test(value))
    throw new InputError(`${field.name} is not a flag. Give a DC operand, such as X'00'.`);
  const wanted = encodeConstant(value);
  const shown = bytes.subarray(offset, offset + Math.max(wanted.length, Math.min(field.length, WORD)));
  return {
    holds: sameBytes(wanted, shown.subarray(0, wanted.length)),
    expected,
    actual: `${name} ${showBytes(shown)}`,
  };
}
