/** Changing the form of decimal digits: packing, unpacking, and editing for print. */
import { ADDRESS_MASK } from '../../isa/address.js';
import { ProgramCode } from '../../isa/program-codes.js';
import { roomInBlock } from '../architecture.js';
import type { Processor } from '../processor.js';
import { ProgramCheck } from '../program-check.js';
import { checkStore, firstField, secondField } from './field.js';
import { based, r1, r2, secondByte, type Handlers } from './operands.js';
import { isMinus } from './packed.js';

const ZONE = 0xf0;
const Pattern = { digit: 0x20, startSignificance: 0x21, fieldSeparator: 0x22 } as const;

const swapHalves = (byte: number): number => (byte << 4) | (byte >>> 4);

function locateOperands(cpu: Processor, word: number, tail: number): void {
  const to = based(cpu, word);
  if (roomInBlock(to) <= r1(word)) checkStore(cpu.view, to, r1(word) + 1);
  secondField.forFetch(cpu.view, based(cpu, tail), r2(word) + 1);
  firstField.forStore(cpu, to, r1(word) + 1);
}

/** These operands are taken from the right, and are extended with zeros on the left. */
const sourceByte = (bytes: Uint8Array, index: number): number =>
  index < 0 ? 0 : bytes[secondField.at(index)];

/** Locates the source bytes that the pattern asks for. How many depends on where signs fall among them. */
function locateSource(cpu: Processor, pattern: number, length: number, source: number): void {
  let needed = length;
  if (roomInBlock(source) < length) {
    let hasSpareDigit = false;
    needed = 0;
    for (const byte of cpu.view.readBytes(pattern, length)) {
      if (byte !== Pattern.digit && byte !== Pattern.startSignificance) continue;
      if (hasSpareDigit) hasSpareDigit = false;
      else {
        const digits = cpu.view.read8(source + needed++);
        if (digits >= 0xa0) break;
        hasSpareDigit = (digits & 0xf) <= 9;
      }
    }
  } else if (!asksForDigits(cpu, pattern, length)) needed = 0;
  if (needed > 0) secondField.forFetch(cpu.view, source, needed);
}

function asksForDigits(cpu: Processor, pattern: number, length: number): boolean {
  for (let index = 0; index < length; index++) {
    const byte = cpu.view.read8(pattern + index);
    if (byte === Pattern.digit || byte === Pattern.startSignificance) return true;
  }
  return false;
}

/** An invalid digit ends the instruction where it stands, with the result so far stored. */
function edit(cpu: Processor, word: number, tail: number, marks: boolean): void {
  const { bytes } = cpu.storage;
  const length = secondByte(word) + 1;
  const pattern = based(cpu, word);
  checkStore(cpu.view, pattern, length);
  locateSource(cpu, pattern, length, based(cpu, tail));
  const field = firstField.forStore(cpu, pattern, length);

  const fill = bytes[field.start];
  let isSignificant = false;
  let isNonzero = false;
  let sourceIndex = 0;
  /** The right half of the last source byte, while it has yet to be used. */
  let spare = -1;
  for (let index = 0; index < length; index++) {
    const at = field.at(index);
    const byte = bytes[at];
    if (byte !== Pattern.digit && byte !== Pattern.startSignificance) {
      if (byte === Pattern.fieldSeparator) isSignificant = isNonzero = false;
      if (!isSignificant) bytes[at] = fill;
      continue;
    }
    let digit = spare;
    spare = -1;
    if (digit < 0) {
      const digits = bytes[secondField.at(sourceIndex++)];
      digit = digits >>> 4;
      spare = digits & 0xf;
      if (digit > 9) throw new ProgramCheck(ProgramCode.data);
    }
    if (marks && digit !== 0 && !isSignificant) {
      cpu.r[1] = (cpu.r[1] & ~ADDRESS_MASK) | ((pattern + index) & ADDRESS_MASK);
      cpu.recorder.alters(1);
    }
    bytes[at] = isSignificant || digit !== 0 ? ZONE | digit : fill;
    isNonzero ||= digit !== 0;
    isSignificant ||= digit !== 0 || byte === Pattern.startSignificance;
    if (spare > 9) {
      isSignificant &&= isMinus(spare);
      spare = -1;
    }
  }
  cpu.conditionCode = !isNonzero ? 0 : isSignificant ? 1 : 2;
}

export const editing: Handlers = {
  PACK(cpu, word, tail) {
    const { bytes } = cpu.storage;
    locateOperands(cpu, word, tail);
    let from = r2(word);
    bytes[firstField.at(r1(word))] = swapHalves(sourceByte(bytes, from--));
    for (let to = r1(word) - 1; to >= 0; to--, from -= 2) {
      bytes[firstField.at(to)] = (sourceByte(bytes, from) & 0xf) | (sourceByte(bytes, from - 1) << 4);
    }
  },
  UNPK(cpu, word, tail) {
    const { bytes } = cpu.storage;
    locateOperands(cpu, word, tail);
    let from = r2(word);
    bytes[firstField.at(r1(word))] = swapHalves(sourceByte(bytes, from--));
    for (let to = r1(word) - 1; to >= 0; to -= 2) {
      const digits = sourceByte(bytes, from--);
      bytes[firstField.at(to)] = ZONE | digits;
      if (to > 0) bytes[firstField.at(to - 1)] = ZONE | (digits >>> 4);
    }
  },
  MVO(cpu, word, tail) {
    const { bytes } = cpu.storage;
    locateOperands(cpu, word, tail);
    let carried = bytes[firstField.at(r1(word))] & 0xf;
    for (let to = r1(word), from = r2(word); to >= 0; to--, from--) {
      const byte = sourceByte(bytes, from);
      bytes[firstField.at(to)] = (byte << 4) | carried;
      carried = byte >>> 4;
    }
  },
  ED: (cpu, word, tail) => edit(cpu, word, tail, false),
  EDMK: (cpu, word, tail) => edit(cpu, word, tail, true),
};
