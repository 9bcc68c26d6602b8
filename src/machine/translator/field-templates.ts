/** Translations of the storage-to-storage instructions. Short fields are unrolled; longer ones use the shared loops. */
import { ADDRESS_MASK } from '../../isa/address.js';
import { Combine } from '../instructions/byte-loops.js';
import { secondByte } from '../instructions/operands.js';
import {
  compared,
  load,
  pieces,
  store,
  unsigned,
  type Emitter,
  type Template,
  type Templates,
} from './emitter.js';

const LONGEST_UNROLLED = 32;
const TABLE_SIZE = 256;

const lengthOf = ({ word }: Emitter): number => secondByte(word) + 1;

function locateFields(emit: Emitter, sourceLength = lengthOf(emit)): string {
  return (
    emit.locateFetch('from', emit.based(emit.tail), sourceLength) +
    emit.locateStore('to', emit.based(), lengthOf(emit))
  );
}

/** The same base register and neighbouring displacements: the usual way to fill a field with one byte. */
const isPropagation = ({ word, tail }: Emitter): boolean => (word & 0xffff) === tail + 1;
const isUnrolled = (emit: Emitter): boolean => lengthOf(emit) <= LONGEST_UNROLLED && !isPropagation(emit);

/** Taking four bytes at once is the same as one at a time, unless the target starts just past the source. */
function unrolled(emit: Emitter, statement: (to: string, from: string, size: number) => string): string {
  const length = lengthOf(emit);
  return `${locateFields(emit)} a = to - from | 0; if ((a > 0) & (a < ${Math.min(length, 4)})) ${emit.leave}
    ${pieces(length)
      .map(([offset, size]) => statement(`to + ${offset}`, `from + ${offset}`, size))
      .join(' ')}`;
}

const combineByLoop = (emit: Emitter, how: number): string =>
  `${locateFields(emit)} result = combineBytes(storage, to, from, ${lengthOf(emit)}, ${how});`;

function logical(operator: string, how: number): Template {
  const step = (to: string, from: string, size: number): string =>
    `a = ${load(to, size)} ${operator} ${load(from, size)}; ${store(to, size, 'a')} result |= a;`;
  return (emit) =>
    `${isUnrolled(emit) ? `result = 0; ${unrolled(emit, step)}` : combineByLoop(emit, how)} code = (result !== 0) | 0;`;
}

export const fieldTemplates: Templates = {
  MVC: (emit) =>
    isUnrolled(emit)
      ? unrolled(emit, (to, from, size) => store(to, size, load(from, size)))
      : `${locateFields(emit)} moveBytes(storage, to, from, ${lengthOf(emit)});`,
  NC: logical('&', Combine.and),
  OC: logical('|', Combine.or),
  XC: logical('^', Combine.xor),
  MVN: (emit) => combineByLoop(emit, Combine.numerics),
  MVZ: (emit) => combineByLoop(emit, Combine.zones),
  CLC(emit) {
    const length = lengthOf(emit);
    const loads = pieces(length).map(
      ([offset, size]) => `a = ${load(`to + ${offset}`, size)}; b = ${load(`from + ${offset}`, size)};`,
    );
    // The last byte decides if none before it has.
    const findDifference = isUnrolled(emit)
      ? `differs: { ${loads.join(' if (a !== b) break differs; ')} }`
      : `result = matchingLength(storage, to, from, ${length - 1}); a = bytes[to + result]; b = bytes[from + result];`;
    return `${emit.locateFetch('to', emit.based(), length)} ${emit.locateFetch('from', emit.based(emit.tail), length)}
      ${findDifference} code = ${compared(unsigned('a'), unsigned('b'))};`;
  },
  TR: (emit) => `${locateFields(emit, TABLE_SIZE)} translateBytes(storage, to, from, ${lengthOf(emit)});`,
  TRT(emit) {
    const length = lengthOf(emit);
    return `${emit.locateFetch('to', emit.based(), length)} ${emit.locateFetch('from', emit.based(emit.tail), TABLE_SIZE)}
      result = scanBytes(storage, to, from, ${length}); code = 0;
      if (result < ${length}) {
        r[1] = (r[1] & ${~ADDRESS_MASK}) | (${emit.based()} + result);
        r[2] = (r[2] & ~0xff) | bytes[from + bytes[to + result]];
        code = result === ${length - 1} ? 2 : 1;
      }`;
  },
};
