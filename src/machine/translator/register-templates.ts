/** Translations of the instructions that compute in registers, and of the branches. */
import { ADDRESS_MASK } from '../../isa/address.js';
import { r1, r2 } from '../instructions/operands.js';
import { compared, unsigned, type Emitter, type Template, type Templates } from './emitter.js';

/** Puts the second operand in `b`. */
type Source = (emit: Emitter) => string;

const register: Source = (emit) => `b = ${emit.r2};`;
const fullword: Source = (emit) => `${emit.locateFetch('from', emit.indexed(), 4)} b = data.getInt32(from);`;
const halfword: Source = (emit) => `${emit.locateFetch('from', emit.indexed(), 2)} b = data.getInt16(from);`;

/** Works on the first operand in `a` and the second in `b`. */
type Operation = (emit: Emitter) => string;

function using(source: Source, operation: Operation): Template {
  return (emit) => `${source(emit)} a = ${emit.r1}; ${operation(emit)}`;
}

/** `overflow` is negative when the result does not fit. Shifting puts the overflow mask in the sign bit too. */
function signed(result: string, overflow: string): Operation {
  return (emit) => `result = ${result} | 0; a = ${overflow};
    if ((a & (cpu.programMask << 28)) < 0) ${emit.leave}
    ${emit.r1} = result; code = ${compared('result', '0')} | (a >> 31 & 3);`;
}

function logical(result: string, carries: string): Operation {
  return (emit) =>
    `result = ${result} | 0; ${emit.r1} = result; code = (result !== 0) | ((${carries}) << 1);`;
}

const bitwise =
  (operator: string): Operation =>
  (emit) =>
    `result = a ${operator} b; ${emit.r1} = result; code = (result !== 0) | 0;`;

const copy: Operation = (emit) => `${emit.r1} = b;`;
const add = signed('a + b', '(a ^ result) & (b ^ result)');
const subtract = signed('a - b', '(a ^ b) & (a ^ result)');
const addLogical = logical('a + b', `${unsigned('result')} < ${unsigned('a')}`);
const subtractLogical = logical('a - b', `${unsigned('a')} >= ${unsigned('b')}`);
const compare: Operation = () => `code = ${compared('a', 'b')};`;
const compareLogical: Operation = () => `code = ${compared(unsigned('a'), unsigned('b'))};`;

const shiftAmount: Source = (emit) => `b = ${emit.based()} & 63;`;
/** The host shifts by the low five bits only, so an amount of 32 or more must clear the result. */
const shiftLogical = (operator: string): Template =>
  using(shiftAmount, (emit) => `${emit.r1} = (a ${operator} b) & (b - 32 >> 31);`);

/** For a pair of registers and a fixed amount. `shift` gives the statements from the pair in `a` and `b`. */
function shiftPair(shift: (high: string, low: string, by: number) => string): Template {
  return (emit) => {
    const by = emit.word & 63;
    if (r1(emit.word) & 1 || emit.word & 0xf000 || by === 0 || by > 32) return undefined;
    const low = `r[${r1(emit.word) + 1}]`;
    return `a = ${emit.r1}; b = ${low}; ${shift(emit.r1, low, by)}`;
  };
}

const shiftRight = (operator: string, high: string, low: string, by: number): string =>
  `${high} = a ${operator} ${by - 1} ${operator} 1; ${low} = (b >>> ${by - 1} >>> 1) | (a << ${32 - by});`;

/** The branch address is worked out first, since the instruction may go on to change a register that is in it. */
function branch(
  isRegisterForm: boolean,
  effect: (emit: Emitter) => string,
  condition: (emit: Emitter) => string,
): Template {
  return (emit) => {
    if (isRegisterForm && r2(emit.word) === 0) return effect(emit);
    const target = isRegisterForm ? `${emit.r2} & ${ADDRESS_MASK}` : emit.indexed();
    return `target = ${target}; ${effect(emit)} ${emit.branchIf(condition(emit))}`;
  };
}

const nothing = (): string => '';
const always = (): string => 'true';
const isSelected = ({ word }: Emitter): string =>
  r1(word) === 0xf ? 'true' : `(${r1(word)} << code & 8) !== 0`;
const saveAddress = (emit: Emitter): string => `${emit.r1} = ${emit.nextAddress};`;
const saveLink = (emit: Emitter): string =>
  `${emit.r1} = ${emit.instruction.length << 29} | (code << 28) | (cpu.programMask << 24) | ${emit.nextAddress};`;
const countDown = (emit: Emitter): string => `result = ${emit.r1} - 1 | 0; ${emit.r1} = result;`;
const isNonzero = (): string => 'result !== 0';

function branchOnIndex(operator: string): Template {
  return (emit) => `target = ${emit.based()}; b = r[${r2(emit.word) | 1}];
    result = ${emit.r1} + ${emit.r2} | 0; ${emit.r1} = result; ${emit.branchIf(`result ${operator} b`)}`;
}

export const registerTemplates: Templates = {
  LR: using(register, copy),
  L: using(fullword, copy),
  LH: using(halfword, copy),
  LA: (emit) => `${emit.r1} = ${emit.indexed()};`,
  LTR: using(register, (emit) => `${copy(emit)} code = ${compared('b', '0')};`),
  LCR: using(register, signed('0 - b', 'b & result')),
  LPR: using(register, signed('(b ^ (b >> 31)) - (b >> 31)', 'result')),
  LNR: using(register, signed('(b >> 31) - (b ^ (b >> 31))', '0')),
  AR: using(register, add),
  A: using(fullword, add),
  AH: using(halfword, add),
  SR: using(register, subtract),
  S: using(fullword, subtract),
  SH: using(halfword, subtract),
  ALR: using(register, addLogical),
  AL: using(fullword, addLogical),
  SLR: using(register, subtractLogical),
  SL: using(fullword, subtractLogical),
  MH: using(halfword, (emit) => `${emit.r1} = Math.imul(a, b);`),
  NR: using(register, bitwise('&')),
  N: using(fullword, bitwise('&')),
  OR: using(register, bitwise('|')),
  O: using(fullword, bitwise('|')),
  XR: using(register, bitwise('^')),
  X: using(fullword, bitwise('^')),
  CR: using(register, compare),
  C: using(fullword, compare),
  CH: using(halfword, compare),
  CLR: using(register, compareLogical),
  CL: using(fullword, compareLogical),

  SLL: shiftLogical('<<'),
  SRL: shiftLogical('>>>'),
  SRA: using(
    shiftAmount,
    (emit) => `result = a >> (b | (31 - b >> 31)); ${emit.r1} = result; code = ${compared('result', '0')};`,
  ),
  SLA: using(
    shiftAmount,
    (emit) => `result = a << b; if (b > 31 || result >> b !== a) ${emit.leave}
      ${emit.r1} = result; code = ${compared('result', '0')};`,
  ),
  SLDL: shiftPair(
    (high, low, by) => `${high} = (a << ${by - 1} << 1) | (b >>> ${32 - by}); ${low} = b << ${by - 1} << 1;`,
  ),
  SRDL: shiftPair((high, low, by) => shiftRight('>>>', high, low, by)),
  SRDA: shiftPair(
    (high, low, by) => `${shiftRight('>>', high, low, by)} code = ((${high} | ${low}) !== 0) << (a >= 0);`,
  ),

  BC: branch(false, nothing, isSelected),
  BCR: branch(true, nothing, isSelected),
  BAL: branch(false, saveLink, always),
  BALR: branch(true, saveLink, always),
  BAS: branch(false, saveAddress, always),
  BASR: branch(true, saveAddress, always),
  BCT: branch(false, countDown, isNonzero),
  BCTR: branch(true, countDown, isNonzero),
  BXH: branchOnIndex('>'),
  BXLE: branchOnIndex('<='),
};
