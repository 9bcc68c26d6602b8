/** Storage-to-storage instructions. Each acts as if on one byte at a time from the left, which overlap can reveal. */
import { ADDRESS_MASK } from '../../isa/address.js';
import type { Processor } from '../processor.js';
import type { StorageView } from '../storage-view.js';
import { checkStore, firstField, roomInBlock, secondField } from './field.js';
import { based, comparison, secondByte, type Handlers } from './operands.js';

/** How many bytes are equal before the first that differs. */
export function matchingLength(cpu: Processor, first: number, second: number, length: number): number {
  const { bytes, data } = cpu.storage;
  let index = 0;
  while (index + 4 <= length && data.getInt32(first + index, true) === data.getInt32(second + index, true))
    index += 4;
  while (index < length && bytes[first + index] === bytes[second + index]) index++;
  return index;
}

/** Here and below, when both operands are at fault, the order of the checks picks the exception that Hercules picks. */
export function move(
  cpu: Processor,
  target: StorageView,
  to: number,
  source: StorageView,
  from: number,
  length: number,
): void {
  if (roomInBlock(from) < length) {
    source.resolve(from, false);
    checkStore(target, to, length);
  }
  const second = secondField.forFetch(source, from, length);
  const first = firstField.forStore(cpu, to, length, target);
  if (first.split === length && second.split === length)
    return cpu.storage.move(first.start, second.start, length);
  const { bytes } = cpu.storage;
  for (let index = 0; index < length; index++) bytes[first.at(index)] = bytes[second.at(index)];
}

const Combine = { and: 0, or: 1, xor: 2, numerics: 3, zones: 4 } as const;
const ZONES = 0xf0f0_f0f0 | 0;

/** Works on one byte or on four at once. */
function combined(how: number, first: number, second: number): number {
  if (how === Combine.xor) return first ^ second;
  if (how === Combine.and) return first & second;
  if (how === Combine.or) return first | second;
  return how === Combine.zones ? (first & ~ZONES) | (second & ZONES) : (first & ZONES) | (second & ~ZONES);
}

/** Returns the condition code that the logical instructions set. */
function combine(cpu: Processor, word: number, tail: number, how: number): number {
  const { bytes, data } = cpu.storage;
  const length = secondByte(word) + 1;
  const to = based(cpu, word);
  const from = based(cpu, tail);
  if (length > 1) cpu.view.checkStore(to);
  if (roomInBlock(to) < length) {
    cpu.view.resolve(from, false);
    checkStore(cpu.view, to, length);
  }
  const second = secondField.forFetch(cpu.view, from, length);
  const first = firstField.forStore(cpu, to, length);
  const distance = first.start - second.start;
  let anyBits = 0;
  let index = 0;
  if (distance <= 0 || distance >= 4) {
    for (const end = Math.min(first.split, second.split) - 4; index <= end; index += 4) {
      const at = first.start + index;
      const result = combined(how, data.getInt32(at, true), data.getInt32(at - distance, true));
      data.setInt32(at, result, true);
      anyBits |= result;
    }
  }
  for (; index < length; index++) {
    const at = first.at(index);
    const result = combined(how, bytes[at], bytes[second.at(index)]);
    bytes[at] = result;
    anyBits |= result;
  }
  return anyBits === 0 ? 0 : 1;
}

export const characters: Handlers = {
  MVC: (cpu, word, tail) =>
    move(cpu, cpu.view, based(cpu, word), cpu.view, based(cpu, tail), secondByte(word) + 1),
  MVN: (cpu, word, tail) => void combine(cpu, word, tail, Combine.numerics),
  MVZ: (cpu, word, tail) => void combine(cpu, word, tail, Combine.zones),
  NC: (cpu, word, tail) => void (cpu.conditionCode = combine(cpu, word, tail, Combine.and)),
  OC: (cpu, word, tail) => void (cpu.conditionCode = combine(cpu, word, tail, Combine.or)),
  XC: (cpu, word, tail) => void (cpu.conditionCode = combine(cpu, word, tail, Combine.xor)),

  /** The second operand's address is that of its rightmost byte. */
  MVCIN(cpu, word, tail) {
    const { bytes } = cpu.storage;
    const last = secondByte(word);
    const to = based(cpu, word);
    if (roomInBlock(to) <= last) checkStore(cpu.view, to, last + 1);
    const second = secondField.forFetch(cpu.view, (based(cpu, tail) - last) & ADDRESS_MASK, last + 1);
    const first = firstField.forStore(cpu, to, last + 1);
    for (let index = 0; index <= last; index++) bytes[first.at(index)] = bytes[second.at(last - index)];
  },

  /** Blocks past the first difference are not touched. */
  CLC(cpu, word, tail) {
    const { view } = cpu;
    let first = based(cpu, word);
    let second = based(cpu, tail);
    for (let left = secondByte(word) + 1; left > 0;) {
      const length = Math.min(left, roomInBlock(first), roomInBlock(second));
      const firstAt = view.locateFetch(first, length);
      const secondAt = view.locateFetch(second, length);
      const same = matchingLength(cpu, firstAt, secondAt, length);
      if (same < length) {
        cpu.conditionCode = comparison(cpu.storage.bytes[firstAt + same], cpu.storage.bytes[secondAt + same]);
        return;
      }
      first = (first + length) & ADDRESS_MASK;
      second = (second + length) & ADDRESS_MASK;
      left -= length;
    }
    cpu.conditionCode = 0;
  },

  /** Only the part of the table that is used has to be accessible. */
  TR(cpu, word, tail) {
    const { bytes } = cpu.storage;
    const length = secondByte(word) + 1;
    const address = based(cpu, word);
    const table = based(cpu, tail);
    checkStore(cpu.view, address, length);
    let lowest = 0;
    let highest = 0xff;
    if (roomInBlock(table) <= highest) {
      const used = cpu.view.readBytes(address, length);
      [lowest, highest] = [Math.min(...used), Math.max(...used)];
    }
    const entries = secondField.forFetch(cpu.view, (table + lowest) & ADDRESS_MASK, highest - lowest + 1);
    const field = firstField.forStore(cpu, address, length);
    if (field.split === length && entries.split > highest - lowest) {
      const origin = entries.start - lowest;
      for (let at = field.start, end = at + length; at < end; at++) bytes[at] = bytes[origin + bytes[at]];
    } else {
      for (let index = 0; index < length; index++) {
        bytes[field.at(index)] = bytes[entries.at(bytes[field.at(index)] - lowest)];
      }
    }
  },

  TRT(cpu, word, tail) {
    const { view, r } = cpu;
    const last = secondByte(word);
    const address = based(cpu, word);
    const table = based(cpu, tail);
    for (let index = 0; index <= last; index++) {
      const found = view.read8(table + view.read8(address + index));
      if (found === 0) continue;
      r[1] = (r[1] & ~ADDRESS_MASK) | ((address + index) & ADDRESS_MASK);
      r[2] = (r[2] & ~0xff) | found;
      cpu.conditionCode = index === last ? 2 : 1;
      return;
    }
    cpu.conditionCode = 0;
  },
};
