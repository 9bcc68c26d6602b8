/** Decimal arithmetic, and conversion to and from binary. */
import { ProgramCode } from '../../isa/program-codes.js';
import { ProgramMask } from '../architecture.js';
import { takeProgramInterruption } from '../interruptions.js';
import type { Processor } from '../processor.js';
import { ProgramCheck } from '../program-check.js';
import { firstField } from './field.js';
import { based, comparison, indexed, r1, r2, type Handlers } from './operands.js';
import {
  digitsIn,
  fitsIn,
  Packed,
  placePacked,
  POWERS_OF_TEN,
  SMALL_POWERS_OF_TEN,
  writePacked,
  type Magnitude,
} from './packed.js';

const DOUBLEWORD = 8;
/** The longest multiplier or divisor. */
const LONGEST_SECOND_OPERAND = 8;

// Scratch space, as for fields.
const first = new Packed();
const second = new Packed();

const firstLength = (word: number): number => r1(word) + 1;
const secondLength = (word: number): number => r2(word) + 1;
const bothAreSmall = (): boolean => first.big === undefined && second.big === undefined;

function readOperands(cpu: Processor, word: number, tail: number): void {
  first.read(cpu, based(cpu, word), firstLength(word));
  second.read(cpu, based(cpu, tail), secondLength(word));
}

/** A zero result is positive, unless it is only zero because its leading digits were lost. */
function setResult(cpu: Processor, word: number, magnitude: Magnitude, isNegative: boolean): void {
  const length = firstLength(word);
  const isZero = typeof magnitude === 'number' ? magnitude === 0 : magnitude === 0n;
  writePacked(cpu, based(cpu, word), length, magnitude, isNegative && !isZero);
  if (fitsIn(magnitude, digitsIn(length))) {
    cpu.conditionCode = isZero ? 0 : isNegative ? 1 : 2;
    return;
  }
  cpu.conditionCode = 3;
  if (cpu.programMask & ProgramMask.decimalOverflow)
    takeProgramInterruption(cpu, ProgramCode.decimalOverflow);
}

function add(cpu: Processor, word: number, tail: number, isSubtraction: boolean): void {
  readOperands(cpu, word, tail);
  second.isNegative = second.isNegative !== isSubtraction;
  if (bothAreSmall()) {
    const sum = first.signedSmall + second.signedSmall;
    setResult(cpu, word, Math.abs(sum), sum < 0);
  } else {
    const sum = first.signed + second.signed;
    setResult(cpu, word, sum < 0n ? -sum : sum, sum < 0n);
  }
}

/** For MP and DP. Returns how many bytes longer the first operand is. */
function readUnequalOperands(cpu: Processor, word: number, tail: number): number {
  const spare = firstLength(word) - secondLength(word);
  if (spare <= 0 || secondLength(word) > LONGEST_SECOND_OPERAND)
    throw new ProgramCheck(ProgramCode.specification);
  readOperands(cpu, word, tail);
  return spare;
}

function shiftLeft(places: number): Magnitude {
  const product = first.big === undefined ? first.small * SMALL_POWERS_OF_TEN[places] : NaN;
  return Number.isSafeInteger(product) ? product : first.magnitude * POWERS_OF_TEN[places];
}

function shiftRight(places: number, rounding: number): Magnitude {
  if (first.big !== undefined) return (first.big / POWERS_OF_TEN[places - 1] + BigInt(rounding)) / 10n;
  if (places > SMALL_POWERS_OF_TEN.length) return 0;
  return Math.floor((Math.floor(first.small / SMALL_POWERS_OF_TEN[places - 1]) + rounding) / 10);
}

export const decimal: Handlers = {
  AP: (cpu, word, tail) => add(cpu, word, tail, false),
  SP: (cpu, word, tail) => add(cpu, word, tail, true),
  ZAP(cpu, word, tail) {
    second.read(cpu, based(cpu, tail), secondLength(word));
    setResult(cpu, word, second.big ?? second.small, second.isNegative);
  },
  CP(cpu, word, tail) {
    readOperands(cpu, word, tail);
    const difference = bothAreSmall()
      ? first.signedSmall - second.signedSmall
      : Number(first.signed - second.signed);
    cpu.conditionCode = comparison(Math.sign(difference) | 0, 0);
  },

  /** The multiplicand must start with as many bytes of zeros as the multiplier has, so the product always fits. */
  MP(cpu, word, tail) {
    const spare = readUnequalOperands(cpu, word, tail);
    if (!fitsIn(first.big ?? first.small, digitsIn(spare))) throw new ProgramCheck(ProgramCode.data);
    const rough = first.small * second.small;
    const product =
      bothAreSmall() && rough <= Number.MAX_SAFE_INTEGER ? rough : first.magnitude * second.magnitude;
    writePacked(cpu, based(cpu, word), firstLength(word), product, first.isNegative !== second.isNegative);
  },

  /** Leaves the quotient, then a remainder as long as the divisor. */
  DP(cpu, word, tail) {
    const spare = readUnequalOperands(cpu, word, tail);
    const divisor = second.small;
    if (divisor === 0) return takeProgramInterruption(cpu, ProgramCode.decimalDivide);
    // With 15 digits at most, a rounded quotient cannot reach the next whole number.
    const quotient =
      first.big === undefined ? Math.floor(first.small / divisor) : first.big / BigInt(divisor);
    if (!fitsIn(quotient, digitsIn(spare))) return takeProgramInterruption(cpu, ProgramCode.decimalDivide);
    const remainder =
      typeof quotient === 'number' ? first.small - quotient * divisor : first.magnitude % BigInt(divisor);
    firstField.forStore(cpu, based(cpu, word), firstLength(word));
    placePacked(cpu, 0, spare, quotient, first.isNegative !== second.isNegative);
    placePacked(cpu, spare, firstLength(word), remainder, first.isNegative);
  },

  /** The shift is a signed six-bit number: left when positive. */
  SRP(cpu, word, tail) {
    const shift = (based(cpu, tail) << 26) >> 26;
    const rounding = r2(word);
    first.read(cpu, based(cpu, word), firstLength(word));
    if (rounding > 9) throw new ProgramCheck(ProgramCode.data);
    setResult(cpu, word, shift >= 0 ? shiftLeft(shift) : shiftRight(-shift, rounding), first.isNegative);
  },

  CVB(cpu, word) {
    const value = second.read(cpu, indexed(cpu, word), DOUBLEWORD).signedSmall;
    cpu.r[r1(word)] = value;
    if (value !== (value | 0)) takeProgramInterruption(cpu, ProgramCode.fixedPointDivide);
  },
  CVD(cpu, word) {
    const value = cpu.r[r1(word)];
    writePacked(cpu, indexed(cpu, word), DOUBLEWORD, Math.abs(value), value < 0);
  },
};
