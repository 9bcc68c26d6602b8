/** Translations of the instructions that store, or that work on bytes and fields. */
import { r1, r2, registerCount, secondByte } from '../instructions/operands.js';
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

/** Longer fields are worked on by a loop in a shared function. */
const LONGEST_UNROLLED = 32;

const storeRegister =
  (size: number): Template =>
  (emit) =>
    emit.locateStore('to', emit.indexed(), size) + store('to', size, emit.r1);

const eachRegister = ({ word }: Emitter, statement: (register: string, offset: number) => string): string =>
  Array.from({ length: registerCount(word) }, (_, index) =>
    statement(`r[${(r1(word) + index) & 0xf}]`, 4 * index),
  ).join(' ');

/** The last step of a slice may have to hold its store back, which only the handler can do. */
function updateByte(operator: string): Template {
  return (emit) => `if (steps === 1) ${emit.leave} ${emit.locateStore('to', emit.based(), 1)}
    result = bytes[to] ${operator} ${secondByte(emit.word)}; bytes[to] = result; code = (result !== 0) | 0;`;
}

/** For a nonzero mask: how far from the right each selected byte lies, in bits. */
function underMask(statements: (emit: Emitter, shifts: number[]) => string): Template {
  return (emit) => {
    const shifts = [24, 16, 8, 0].filter((shift) => r2(emit.word) & (1 << (shift / 8)));
    return shifts.length === 0 ? undefined : statements(emit, shifts);
  };
}

/** Puts the bytes of storage in `b` at the places of the register's selected bytes, and those in `a`. */
function gather(emit: Emitter, shifts: number[]): string {
  return `${emit.locateFetch('from', emit.based(), shifts.length)}
    b = ${shifts.map((shift, index) => `(bytes[from + ${index}] << ${shift})`).join(' | ')};
    a = ${emit.r1} & ${shifts.reduce((mask, shift) => mask | (0xff << shift), 0)};`;
}

function locateFields(emit: Emitter, length: number): string {
  return (
    emit.locateFetch('from', emit.based(emit.tail), length) + emit.locateStore('to', emit.based(), length)
  );
}

/** Taking four bytes at once is the same as one at a time, unless the target starts just past the source. */
const leaveIfOverlapping = (emit: Emitter, length: number): string =>
  `a = to - from | 0; if ((a > 0) & (a < ${Math.min(length, 4)})) ${emit.leave}`;

function combine(operator: string): Template {
  return (emit) => {
    const length = secondByte(emit.word) + 1;
    if (length > LONGEST_UNROLLED) return undefined;
    const steps = pieces(length).map(
      ([offset, size]) => `a = ${load(`to + ${offset}`, size)} ${operator} ${load(`from + ${offset}`, size)};
        ${store(`to + ${offset}`, size, 'a')} result |= a;`,
    );
    return `${locateFields(emit, length)} ${leaveIfOverlapping(emit, length)} result = 0; ${steps.join(' ')} code = (result !== 0) | 0;`;
  };
}

export const storageTemplates: Templates = {
  ST: storeRegister(4),
  STH: storeRegister(2),
  STC: storeRegister(1),
  IC: (emit) =>
    `${emit.locateFetch('from', emit.indexed(), 1)} ${emit.r1} = (${emit.r1} & ~0xff) | bytes[from];`,
  LM: (emit) =>
    emit.locateFetch('from', emit.based(), 4 * registerCount(emit.word)) +
    eachRegister(emit, (register, offset) => `${register} = ${load(`from + ${offset}`, 4)};`),
  STM: (emit) =>
    emit.locateStore('to', emit.based(), 4 * registerCount(emit.word)) +
    eachRegister(emit, (register, offset) => store(`to + ${offset}`, 4, register)),

  ICM: underMask(
    (emit, shifts) => `${gather(emit, shifts)} ${emit.r1} = ${emit.r1} ^ a | b;
      result = b << ${24 - shifts[0]}; code = ${compared('result', '0')};`,
  ),
  CLM: underMask(
    (emit, shifts) => `${gather(emit, shifts)} code = ${compared(unsigned('a'), unsigned('b'))};`,
  ),
  STCM: underMask(
    (emit, shifts) =>
      emit.locateStore('to', emit.based(), shifts.length) +
      shifts.map((shift, index) => store(`to + ${index}`, 1, `${emit.r1} >> ${shift}`)).join(' '),
  ),

  MVI: (emit) => emit.locateStore('to', emit.based(), 1) + store('to', 1, String(secondByte(emit.word))),
  CLI: (emit) => `${emit.locateFetch('from', emit.based(), 1)} a = bytes[from];
    code = ${compared('a', String(secondByte(emit.word)))};`,
  TM: (emit) => `${emit.locateFetch('from', emit.based(), 1)} a = bytes[from] & ${secondByte(emit.word)};
    code = a === 0 ? 0 : a === ${secondByte(emit.word)} ? 3 : 1;`,
  NI: updateByte('&'),
  OI: updateByte('|'),
  XI: updateByte('^'),
  CS: (emit) => `${emit.locateFetch('from', emit.based(), 4)} ${emit.locateStore('to', emit.based(), 4)}
    if (to & 3) ${emit.leave}
    a = data.getInt32(from); b = ${emit.r2}; code = (a !== ${emit.r1}) | 0;
    data.setInt32(to, code === 0 ? b : a); ${emit.r1} = a;`,

  MVC(emit) {
    const length = secondByte(emit.word) + 1;
    // The same base register and neighbouring displacements: the usual way to fill a field with one byte.
    const propagates = (emit.word & 0xffff) === emit.tail + 1;
    if (length > LONGEST_UNROLLED || propagates)
      return `${locateFields(emit, length)} storage.move(to, from, ${length});`;
    const moves = pieces(length).map(([offset, size]) =>
      store(`to + ${offset}`, size, load(`from + ${offset}`, size)),
    );
    return `${locateFields(emit, length)} ${leaveIfOverlapping(emit, length)} ${moves.join(' ')}`;
  },
  NC: combine('&'),
  OC: combine('|'),
  XC: combine('^'),
  CLC(emit) {
    const length = secondByte(emit.word) + 1;
    if (length > LONGEST_UNROLLED) return undefined;
    const compares = pieces(length).map(
      ([offset, size]) => `a = ${load(`to + ${offset}`, size)}; b = ${load(`from + ${offset}`, size)};`,
    );
    return `${emit.locateFetch('to', emit.based(), length)} ${emit.locateFetch('from', emit.based(emit.tail), length)}
      differs: { ${compares.join(' if (a !== b) break differs; ')} }
      code = ${compared(unsigned('a'), unsigned('b'))};`;
  },
};
