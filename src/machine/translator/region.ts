import { ADDRESS_MASK } from '../../isa/address.js';
import { BLOCK_SHIFT, BLOCK_SIZE, Cr0, LOW_ADDRESS_LIMIT } from '../architecture.js';
import type { Breakpoints } from '../breakpoints.js';
import * as loops from '../instructions/byte-loops.js';
import { decode } from '../instructions/decoder.js';
import type { Processor } from '../processor.js';
import { Emitter, type DecodedInstruction, type Templates } from './emitter.js';
import { fieldTemplates } from './field-templates.js';
import { registerTemplates } from './register-templates.js';
import { storageTemplates } from './storage-templates.js';

export const TEMPLATES: Partial<Templates> = { ...fieldTemplates, ...registerTemplates, ...storageTemplates };
/** More steps than any slice has. */
const ALWAYS_STOP = 1 << 29;

/** `origin` is the virtual address of the block, and `label` says which instruction to start at. */
type Compiled = (origin: number, label: number) => void;

/**
 * Some of one block's instructions, as one JavaScript function. It can be entered and left at any of them and
 * counts its steps exactly, so nobody can tell it from the interpreter. It serves every virtual address of the block.
 */
export class Region {
  /** By offset in the block: the instruction's place in this region, from 1, or 0. */
  private readonly labels = new Uint8Array(BLOCK_SIZE);
  /** By label: the function leaves there unless it has more steps left than this. That is how breakpoints stop it. */
  private readonly thresholds: Int32Array;
  private thresholdsOrigin = -1;
  private thresholdsVersion = -1;
  /** Each processor has its own copy, because the host runs code fastest whose arrays are constants. */
  private readonly compiled: (Compiled | undefined)[] = [];

  constructor(
    readonly instructions: readonly DecodedInstruction[],
    private readonly breakpoints: Breakpoints,
    private readonly name: string,
  ) {
    instructions.forEach(({ offset }, index) => (this.labels[offset] = index + 1));
    this.thresholds = new Int32Array(instructions.length + 1);
  }

  /** Takes no step at all if the first instruction needs the interpreter. */
  run(cpu: Processor, origin: number, offset: number): void {
    if (origin !== this.thresholdsOrigin || this.breakpoints.version !== this.thresholdsVersion) {
      this.placeBreakpoints(origin);
    }
    (this.compiled[cpu.address] ??= this.compile(cpu))(origin, this.labels[offset]);
  }

  private placeBreakpoints(origin: number): void {
    this.thresholdsOrigin = origin;
    this.thresholdsVersion = this.breakpoints.version;
    for (const { offset } of this.instructions) {
      this.thresholds[this.labels[offset]] = this.breakpoints.has(origin + offset) ? ALWAYS_STOP : 0;
    }
  }

  private compile(cpu: Processor): Compiled {
    const { labels, thresholds, instructions } = this;
    const handlers = instructions.map(({ word }) => decode(word).handler);
    // The name makes the text unique: the host would otherwise share one slower copy among equal texts.
    const source = `// ${this.name} for processor ${cpu.address}\n${sourceOf(instructions)}`;
    return new Function('given', source)({ cpu, labels, thresholds, handlers, loops }) as Compiled;
  }
}

function sourceOf(instructions: readonly DecodedInstruction[]): string {
  const cases = instructions.map((instruction, index) => {
    const emit = new Emitter(instruction);
    const label = index + 1;
    const inline = TEMPLATES[decode(instruction.word).mnemonic]?.(emit);
    const next = instruction.offset + instruction.length;
    return `case ${label}:
      if (steps <= thresholds[${label}]) ${emit.leave}
      ${inline === undefined ? callHandler(emit, label) : `${inline} steps--;`}
      ${instructions.at(index + 1)?.offset === next ? '' : `target = ${emit.nextAddress}; break;`}`;
  });
  return `'use strict';
    const { cpu, labels, thresholds } = given;
    const [${instructions.map((_, index) => `handler${index + 1}`).join(', ')}] = given.handlers;
    const { ${Object.keys(loops).join(', ')} } = given.loops;
    const { r, cr, storage } = cpu;
    const { bytes, data, watchedData: watched } = storage;
    return function translated(origin, label) {
      const view = cpu.view, lookaside = view.lookaside;
      const block = origin >>> ${BLOCK_SHIFT}, mapping = lookaside[block];
      const lowestStore = (cr[0] & ${Cr0.lowAddressProtection}) === 0 ? 0 : ${LOW_ADDRESS_LIMIT};
      let steps = cpu.remaining | 0, code = cpu.conditionCode | 0, offset = 0;
      run: for (;;) {
        let a = 0, b = 0, result = 0, from = 0, to = 0, entry = 0, target = 0;
        switch (label) { ${cases.join('\n')} }
        offset = target - origin | 0;
        if ((offset & ${-BLOCK_SIZE}) !== 0 || (label = labels[offset]) === 0) break;
      }
      cpu.instructionAddress = origin + offset & ${ADDRESS_MASK};
      cpu.conditionCode = code;
      cpu.remaining = steps;
    };`;
}

/** The processor is brought up to date first, so the handler may throw. It may also move the code out from under us. */
function callHandler(emit: Emitter, label: number): string {
  return `cpu.instructionAddress = ${emit.nextAddress};
    cpu.instructionLength = ${emit.instruction.length};
    cpu.conditionCode = code;
    cpu.remaining = steps - 1 | 0;
    handler${label}(cpu, ${emit.word}, ${emit.tail});
    if (cpu.view !== view || view.lookaside !== lookaside || lookaside[block] !== mapping) return;
    steps = cpu.remaining | 0; code = cpu.conditionCode | 0; target = cpu.instructionAddress | 0;
    if (target !== ${emit.nextAddress}) break;`;
}
