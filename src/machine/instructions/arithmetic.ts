/** Binary arithmetic, comparison and logic on the general registers. */
import { ProgramCode } from '../../isa/program-codes.js';
import { ProgramMask } from '../architecture.js';
import { takeProgramInterruption } from '../interruptions.js';
import type { Processor } from '../processor.js';
import { comparison, evenRegister, indexed, r1, r2, type Handlers } from './operands.js';

const MOST_NEGATIVE = -0x8000_0000;
const WORD_RANGE = 2 ** 32;

const register = (cpu: Processor, word: number): number => cpu.r[r2(word)];
const fullword = (cpu: Processor, word: number): number => cpu.view.readSigned32(indexed(cpu, word));
const halfword = (cpu: Processor, word: number): number => (cpu.view.read16(indexed(cpu, word)) << 16) >> 16;

export function overflow(cpu: Processor): void {
  cpu.conditionCode = 3;
  if (cpu.programMask & ProgramMask.fixedPointOverflow) {
    takeProgramInterruption(cpu, ProgramCode.fixedPointOverflow);
  }
}

/** `exact` is the true result, which may not fit. */
function setSigned(cpu: Processor, word: number, exact: number): void {
  cpu.r[r1(word)] = exact;
  if (exact === (exact | 0)) cpu.conditionCode = comparison(exact, 0);
  else overflow(cpu);
}

function addLogical(cpu: Processor, word: number, addend: number, carry: number): void {
  const exact = cpu.gr[r1(word)] + (addend >>> 0) + carry;
  cpu.r[r1(word)] = exact;
  cpu.conditionCode = (exact >= WORD_RANGE ? 2 : 0) | ((exact | 0) === 0 ? 0 : 1);
}

function setBits(cpu: Processor, word: number, result: number): void {
  cpu.r[r1(word)] = result;
  cpu.conditionCode = result === 0 ? 0 : 1;
}

function compare(cpu: Processor, word: number, value: number): void {
  cpu.conditionCode = comparison(cpu.r[r1(word)], value);
}

function compareLogical(cpu: Processor, word: number, value: number): void {
  cpu.conditionCode = comparison(cpu.gr[r1(word)], value >>> 0);
}

function multiply(cpu: Processor, pair: number, multiplier: number): void {
  const multiplicand = cpu.r[pair + 1];
  const low = Math.imul(multiplicand, multiplier);
  // The rounded product is far closer to the truth than one unit of the high word.
  cpu.r[pair] = Math.round((multiplicand * multiplier - (low >>> 0)) / WORD_RANGE);
  cpu.r[pair + 1] = low;
}

function divide(cpu: Processor, pair: number, divisor: number): void {
  if (divisor === 0) return takeProgramInterruption(cpu, ProgramCode.fixedPointDivide);
  const dividend = cpu.r[pair] * WORD_RANGE + cpu.gr[pair + 1];
  let quotient: number;
  let remainder: number;
  if (Number.isSafeInteger(dividend)) {
    remainder = dividend % divisor;
    quotient = (dividend - remainder) / divisor;
  } else {
    const exact = (BigInt(cpu.r[pair]) << 32n) + BigInt(cpu.gr[pair + 1]);
    remainder = Number(exact % BigInt(divisor));
    quotient = Number(exact / BigInt(divisor));
  }
  if (quotient < MOST_NEGATIVE || quotient >= -MOST_NEGATIVE) {
    return takeProgramInterruption(cpu, ProgramCode.fixedPointDivide);
  }
  cpu.r[pair] = remainder;
  cpu.r[pair + 1] = quotient;
}

export const arithmetic: Handlers = {
  LTR: (cpu, word) => setSigned(cpu, word, register(cpu, word)),
  LCR: (cpu, word) => setSigned(cpu, word, 0 - register(cpu, word)),
  LPR: (cpu, word) => setSigned(cpu, word, Math.abs(register(cpu, word))),
  LNR: (cpu, word) => setSigned(cpu, word, 0 - Math.abs(register(cpu, word))),
  AR: (cpu, word) => setSigned(cpu, word, cpu.r[r1(word)] + register(cpu, word)),
  A: (cpu, word) => setSigned(cpu, word, cpu.r[r1(word)] + fullword(cpu, word)),
  AH: (cpu, word) => setSigned(cpu, word, cpu.r[r1(word)] + halfword(cpu, word)),
  SR: (cpu, word) => setSigned(cpu, word, cpu.r[r1(word)] - register(cpu, word)),
  S: (cpu, word) => setSigned(cpu, word, cpu.r[r1(word)] - fullword(cpu, word)),
  SH: (cpu, word) => setSigned(cpu, word, cpu.r[r1(word)] - halfword(cpu, word)),
  ALR: (cpu, word) => addLogical(cpu, word, register(cpu, word), 0),
  AL: (cpu, word) => addLogical(cpu, word, fullword(cpu, word), 0),
  SLR: (cpu, word) => addLogical(cpu, word, ~register(cpu, word), 1),
  SL: (cpu, word) => addLogical(cpu, word, ~fullword(cpu, word), 1),
  MR: (cpu, word) => multiply(cpu, evenRegister(r1(word)), register(cpu, word)),
  M: (cpu, word) => multiply(cpu, evenRegister(r1(word)), fullword(cpu, word)),
  MH(cpu, word) {
    cpu.r[r1(word)] = Math.imul(cpu.r[r1(word)], halfword(cpu, word));
  },
  DR: (cpu, word) => divide(cpu, evenRegister(r1(word)), register(cpu, word)),
  D: (cpu, word) => divide(cpu, evenRegister(r1(word)), fullword(cpu, word)),
  CR: (cpu, word) => compare(cpu, word, register(cpu, word)),
  C: (cpu, word) => compare(cpu, word, fullword(cpu, word)),
  CH: (cpu, word) => compare(cpu, word, halfword(cpu, word)),
  CLR: (cpu, word) => compareLogical(cpu, word, register(cpu, word)),
  CL: (cpu, word) => compareLogical(cpu, word, fullword(cpu, word)),
  NR: (cpu, word) => setBits(cpu, word, cpu.r[r1(word)] & register(cpu, word)),
  N: (cpu, word) => setBits(cpu, word, cpu.r[r1(word)] & fullword(cpu, word)),
  OR: (cpu, word) => setBits(cpu, word, cpu.r[r1(word)] | register(cpu, word)),
  O: (cpu, word) => setBits(cpu, word, cpu.r[r1(word)] | fullword(cpu, word)),
  XR: (cpu, word) => setBits(cpu, word, cpu.r[r1(word)] ^ register(cpu, word)),
  X: (cpu, word) => setBits(cpu, word, cpu.r[r1(word)] ^ fullword(cpu, word)),
};
