/**
 * MVCL and CLCL. One execution works up to the next block boundary and leaves the PSW pointing at the instruction
 * if there is more to do, so interruptions, page faults and other processors all get their chance part way.
 */
import { ADDRESS_MASK } from '../../isa/address.js';
import type { Processor } from '../processor.js';
import { matchingLength } from './characters.js';
import { roomInBlock } from './field.js';
import { comparison, evenRegister, r1, r2, type Handler, type Handlers } from './operands.js';

/** An operand as its register pair describes it. */
interface LongOperand {
  readonly pair: number;
  readonly address: number;
  readonly length: number;
}

function operand(cpu: Processor, register: number): LongOperand {
  const pair = evenRegister(register);
  return { pair, address: cpu.r[pair] & ADDRESS_MASK, length: cpu.r[pair + 1] & ADDRESS_MASK };
}

/** How many bytes can be taken at once. A used-up operand is padded without limit. */
function reach({ address, length }: LongOperand): number {
  return length === 0 ? ADDRESS_MASK : Math.min(length, roomInBlock(address));
}

function advance(cpu: Processor, { pair, address, length }: LongOperand, bytes: number): void {
  const by = Math.min(bytes, length);
  cpu.r[pair] = (address + by) & ADDRESS_MASK;
  cpu.r[pair + 1] = (cpu.r[pair + 1] & ~ADDRESS_MASK) | (length - by);
}

const padding = (cpu: Processor, { pair }: LongOperand): number => cpu.r[pair + 1] >>> 24;

/** Returns whether there is more to do, as does `compareSome`. */
function moveSome(cpu: Processor, word: number): boolean {
  const { view, storage } = cpu;
  const target = operand(cpu, r1(word));
  const source = operand(cpu, r2(word));
  const distance = (target.address - source.address) & ADDRESS_MASK;
  const isDestructive = distance > 0 && distance < Math.min(target.length, source.length);
  const length = isDestructive || target.length === 0 ? 0 : Math.min(reach(target), reach(source));
  if (length > 0 && source.length > 0) {
    const from = view.locateFetch(source.address, length);
    storage.move(view.locateStore(target.address, length), from, length);
  } else if (length > 0) {
    const to = view.locateStore(target.address, length);
    storage.bytes.fill(padding(cpu, source), to, to + length);
  }
  advance(cpu, target, length);
  advance(cpu, source, length);
  cpu.conditionCode = isDestructive ? 3 : comparison(target.length, source.length);
  return !isDestructive && length < target.length;
}

function compareSome(cpu: Processor, word: number): boolean {
  const { view } = cpu;
  const { bytes } = cpu.storage;
  const first = operand(cpu, r1(word));
  const second = operand(cpu, r2(word));
  const longest = Math.max(first.length, second.length);
  const length = Math.min(longest, reach(first), reach(second));
  const firstAt = first.length > 0 ? view.locateFetch(first.address, length) : undefined;
  const secondAt = second.length > 0 ? view.locateFetch(second.address, length) : undefined;
  const pad = padding(cpu, second);
  const byte = (at: number | undefined, index: number): number =>
    at === undefined ? pad : bytes[at + index];

  let same = 0;
  if (firstAt !== undefined && secondAt !== undefined) same = matchingLength(cpu, firstAt, secondAt, length);
  else while (same < length && byte(firstAt, same) === byte(secondAt, same)) same++;
  advance(cpu, first, same);
  advance(cpu, second, same);
  if (same < length) cpu.conditionCode = comparison(byte(firstAt, same), byte(secondAt, same));
  else if (length === longest) cpu.conditionCode = 0;
  return same === length && length < longest;
}

function interruptible(doSome: (cpu: Processor, word: number) => boolean): Handler {
  return (cpu, word) => {
    while (doSome(cpu, word)) {
      // Under PER it goes on, so that a tracing program is told of the instruction once and not at every block.
      if (!cpu.recorder.isActive) return cpu.reexecute();
    }
  };
}

export const longOperands: Handlers = { MVCL: interruptible(moveSome), CLCL: interruptible(compareSome) };
