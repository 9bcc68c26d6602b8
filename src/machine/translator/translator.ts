import { instructionLength } from '../../isa/instructions.js';
import { BLOCK_OFFSET, BLOCK_SHIFT, BLOCK_SIZE } from '../architecture.js';
import { LONGEST_INSTRUCTION } from '../fetch.js';
import type { Machine } from '../machine.js';
import type { Processor } from '../processor.js';
import type { CodeCache } from '../storage.js';
import type { DecodedInstruction } from './emitter.js';
import { Region } from './region.js';

/** Compiling costs about as much as interpreting a loop this many times. */
export const USUAL_THRESHOLD = 10_000;
/** The count of an instruction that is never to be translated. */
const NEVER = 0xffff;
/** Instructions that have run at least this share as often as the hot one are translated with it. */
const WARM_SHARE = 1 / 16;
/** The host takes long to optimise a big function, and gives up on a bigger one. */
const LONGEST_REGION = 80;
const HALFWORDS = BLOCK_SIZE / 2;

let regionsMade = 0;

/** What is known of the code in one 2K block of absolute storage. Both arrays are indexed by halfword. */
class CodeBlock {
  /** How often each instruction has been interpreted, up to the threshold. */
  readonly counts = new Uint16Array(HALFWORDS);
  regionAt: (Region | undefined)[] = [];
  regions: Region[] = [];
}

/** Finds the code that runs often, translates it, and drops the translation when that code changes. */
export class Translator implements CodeCache {
  readonly threshold: number;
  /** Steps taken in translated code. The guest cannot tell; it shows tests and benchmarks that they reached it. */
  stepsTranslated = 0;
  private readonly blocks: (CodeBlock | undefined)[];

  constructor(
    private readonly machine: Machine,
    threshold: number,
  ) {
    this.threshold = threshold < NEVER && hostCompilesText() ? Math.max(1, threshold) | 0 : -1;
    this.blocks = new Array<undefined>(machine.storage.size >>> BLOCK_SHIFT).fill(undefined);
    machine.storage.codeCache = this;
  }

  /** Counts the instruction that the PSW points at and, if it is hot, runs on from it. Says whether any step was taken. */
  tryRunning(cpu: Processor, absoluteAddress: number): boolean {
    const block = (this.blocks[absoluteAddress >>> BLOCK_SHIFT] ??= new CodeBlock());
    const offset = absoluteAddress & BLOCK_OFFSET;
    const count = block.counts[offset >>> 1];
    if (count < this.threshold) block.counts[offset >>> 1] = count + 1;
    return count === this.threshold && this.run(cpu, block, absoluteAddress);
  }

  /** An instruction that the program patches stays with the interpreter. A longer store is a new program arriving. */
  codeChanged(address: number, length: number): void {
    const { counts, regions } = this.forget(address >>> BLOCK_SHIFT);
    if (length <= LONGEST_INSTRUCTION) {
      const start = address & BLOCK_OFFSET;
      const block = (this.blocks[address >>> BLOCK_SHIFT] = new CodeBlock());
      block.counts.set(counts.map((count) => (count === NEVER ? NEVER : 0)));
      for (const { offset, length: size } of regions.flatMap((region) => region.instructions)) {
        if (offset < start + length && offset + size > start) block.counts[offset >>> 1] = NEVER;
      }
    }
    // The running region may be one of those just dropped.
    this.machine.disturb();
  }

  blockReplaced(number: number): void {
    const isIntact = (old: DecodedInstruction): boolean => {
      const now = this.decodeAt(number << BLOCK_SHIFT, old.offset);
      return now.word === old.word && now.tail === old.tail;
    };
    if (this.blocks[number]?.regions.some((region) => !region.instructions.every(isIntact)))
      this.forget(number);
  }

  private run(cpu: Processor, block: CodeBlock, absoluteAddress: number): boolean {
    if (cpu.view !== cpu.codeView) return false;
    const offset = absoluteAddress & BLOCK_OFFSET;
    if (block.regionAt[offset >>> 1] === undefined) this.translate(block, absoluteAddress - offset);
    const before = cpu.granted - cpu.remaining;
    block.regionAt[offset >>> 1]?.run(cpu, cpu.instructionAddress - offset, offset);
    const steps = cpu.granted - cpu.remaining - before;
    this.stepsTranslated += steps;
    return steps > 0;
  }

  private translate(block: CodeBlock, start: number): void {
    const warm: DecodedInstruction[] = [];
    block.counts.forEach((count, index) => {
      if (count !== NEVER && count >= this.threshold * WARM_SHARE) warm.push(this.decodeAt(start, 2 * index));
    });
    const old = block.regions;
    block.regions = [];
    block.regionAt = new Array<undefined>(HALFWORDS).fill(undefined);
    for (let first = 0; first < warm.length; first += LONGEST_REGION) {
      const instructions = warm.slice(first, first + LONGEST_REGION);
      const region =
        old.find((each) => offsetsOf(each.instructions) === offsetsOf(instructions)) ??
        new Region(instructions, this.machine.breakpoints, `region ${++regionsMade}`);
      block.regions.push(region);
      for (const { offset, length } of instructions) {
        block.counts[offset >>> 1] = this.threshold;
        block.regionAt[offset >>> 1] = region;
        this.machine.storage.watchCode(start + offset, length);
      }
    }
  }

  /** Bytes past the instruction's end are given as zeros, since nothing watches them. */
  private decodeAt(start: number, offset: number): DecodedInstruction {
    const { data } = this.machine.storage;
    const word = data.getInt32(start + offset);
    const length = instructionLength(word >>> 24);
    return {
      offset,
      length,
      word: length > 2 ? word : word & ~0xffff,
      tail: length > 4 ? data.getUint16(start + offset + 4) : 0,
    };
  }

  private forget(number: number): CodeBlock {
    const block = this.blocks[number] ?? new CodeBlock();
    this.blocks[number] = undefined;
    this.machine.storage.unwatchCode(number);
    return block;
  }
}

const offsetsOf = (instructions: readonly DecodedInstruction[]): string =>
  instructions.map(({ offset }) => offset).join();

/** A page's content security policy may forbid it. Then everything is interpreted. */
function hostCompilesText(): boolean {
  try {
    return new Function('return true')() === true;
  } catch {
    return false;
  }
}
