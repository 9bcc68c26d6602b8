import { ADDRESS_MASK } from '../../isa/address.js';
import { BLOCK_OFFSET, BLOCK_SHIFT, BLOCK_SIZE } from '../architecture.js';
import { r1, r2 } from '../instructions/operands.js';
import { STORE_ENTRIES } from '../lookaside.js';

export interface DecodedInstruction {
  /** From the start of its block. */
  readonly offset: number;
  readonly length: number;
  readonly word: number;
  readonly tail: number;
}

/** Gives an instruction's JavaScript, or undefined for a form that is better left to its handler. */
export type Template = (emit: Emitter) => string | undefined;
/** By mnemonic. */
export type Templates = Readonly<Record<string, Template>>;

/** Beyond this many bytes, a loop is shorter than the unrolled tests and no slower. */
const LONGEST_UNROLLED_TEST = 16;

/** Splits a length into the widest accesses, as offsets and sizes. */
export function pieces(length: number): [number, number][] {
  const result: [number, number][] = [];
  for (let offset = 0; offset < length;) {
    const size = length - offset >= 4 ? 4 : length - offset >= 2 ? 2 : 1;
    result.push([offset, size]);
    offset += size;
  }
  return result;
}

/** One, two or four bytes at an absolute address; four are signed. */
export function load(at: string, size: number): string {
  return size === 1 ? `bytes[${at}]` : `data.get${size === 2 ? 'Uint16' : 'Int32'}(${at})`;
}

export function store(at: string, size: number, value: string): string {
  return size === 1 ? `bytes[${at}] = ${value};` : `data.setInt${8 * size}(${at}, ${value});`;
}

/** The condition code for two signed numbers, without a branch that the host would have to predict. */
export const compared = (first: string, second: string): string =>
  `(${first} < ${second}) | ((${first} > ${second}) << 1)`;

/** Flipping the sign bit makes signed order agree with unsigned order. */
export const unsigned = (value: string): string => `(${value} ^ ${1 << 31})`;

/**
 * Fragments of JavaScript for one instruction. They use the names that region.ts declares. Translated code handles
 * only the usual case: for anything else it leaves, before changing anything, and the interpreter takes over.
 */
export class Emitter {
  readonly word: number;
  readonly tail: number;
  readonly r1: string;
  readonly r2: string;
  readonly leave: string;
  readonly nextAddress: string;

  constructor(readonly instruction: DecodedInstruction) {
    this.word = instruction.word;
    this.tail = instruction.tail;
    this.r1 = `r[${r1(this.word)}]`;
    this.r2 = `r[${r2(this.word)}]`;
    this.leave = `{ offset = ${instruction.offset}; break run; }`;
    this.nextAddress = `(origin + ${instruction.offset + instruction.length} & ${ADDRESS_MASK})`;
  }

  based(field = this.word, index = 0): string {
    const registers = [(field >>> 12) & 0xf, index].filter((register) => register !== 0);
    const terms = [...registers.map((register) => `r[${register}]`), field & 0xfff];
    return `(${terms.join(' + ')} & ${ADDRESS_MASK})`;
  }

  indexed(): string {
    return this.based(this.word, r2(this.word));
  }

  /** Leaves the operand's absolute address in the variable. */
  locateFetch(variable: string, address: string, length: number): string {
    return this.locate(variable, address, length, 0, '');
  }

  locateStore(variable: string, address: string, length: number): string {
    const isWatched =
      length > LONGEST_UNROLLED_TEST
        ? `storage.watchesAny(${variable}, ${length})`
        : pieces(length)
            .map(([offset, size]) => `watched.getInt${8 * size}(${variable} + ${offset}, true)`)
            .join(' | ');
    return `${this.locate(variable, address, length, STORE_ENTRIES, ` || ${variable} < lowestStore`)}
      if (${isWatched}) ${this.leave}`;
  }

  /** Goes to `target`, which the caller has already set. */
  branchIf(condition: string): string {
    return `if (${condition}) { steps--; break; }`;
  }

  private locate(
    variable: string,
    address: string,
    length: number,
    entries: number,
    refusal: string,
  ): string {
    const crosses = length > 1 ? ` || (${variable} & ${BLOCK_OFFSET}) > ${BLOCK_SIZE - length}` : '';
    return `${variable} = ${address};
      entry = lookaside[${entries} + (${variable} >>> ${BLOCK_SHIFT})];
      if (entry === 0${crosses}${refusal}) ${this.leave}
      ${variable} = ${variable} + entry - 1 & ${ADDRESS_MASK};`;
  }
}
