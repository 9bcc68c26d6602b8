import { SeededInterleaver, type Interleaver, type Processor, type Turn } from '../../machine/index.js';

/** A processor that goes back to one address this often may be waiting for another, so it gives way. */
const SPIN = { passes: 64, longestLoop: 256 };
/** It also gives way after so many instructions in a row, whatever it is doing. */
const LONGEST_RUN = 20_000;
/** Choosing after every instruction is slow. Past this many choices, the processors simply take turns. */
const MOST_CHOICES = 500_000;

/**
 * The scheduler of PCT (probabilistic concurrency testing): of the processors that are running, the one with the
 * highest priority runs. No rule here counts the supervisor's instructions, short of a spin, so a schedule keeps its
 * meaning when path lengths change.
 */
export class Priorities implements Interleaver {
  private order: number[];
  private readonly lastAddress: number[] = [];
  private readonly loops: Map<number, number>[];
  private readonly afterwards = new SeededInterleaver(1);
  private run = 0;
  private choices = 0;

  constructor(order: readonly number[], processors: readonly Processor[]) {
    this.order = [...new Set([...order, ...processors.map(({ address }) => address)])];
    this.loops = processors.map(() => new Map<number, number>());
  }

  next(running: readonly Processor[], previous: Processor): Turn {
    if (++this.choices > MOST_CHOICES) return this.afterwards.next(running, previous);
    let processor = this.highest(running);
    this.run = processor === previous ? this.run + 1 : 0;
    if (this.run > LONGEST_RUN || this.isSpinning(processor)) {
      this.demote(processor.address);
      processor = this.highest(running);
    }
    // A turn of one instruction also lets a switch fall between the fetch and the store of an OI.
    return { processor, instructions: Math.max(1, processor.busyFor) };
  }

  demote(address: number): void {
    this.order = [...this.order.filter((each) => each !== address), address];
    this.noteProgress(address);
  }

  noteProgress(address: number): void {
    if (this.loops[address].size > 0) this.loops[address].clear();
  }

  private highest(running: readonly Processor[]): Processor {
    for (const address of this.order) for (const cpu of running) if (cpu.address === address) return cpu;
    return running[0];
  }

  private isSpinning({ address, instructionAddress, busyFor }: Processor): boolean {
    if (busyFor > 0) return false;
    const back = this.lastAddress[address] - instructionAddress;
    this.lastAddress[address] = instructionAddress;
    if (!(back >= 0 && back < SPIN.longestLoop)) return false;
    const passes = (this.loops[address].get(instructionAddress) ?? 0) + 1;
    this.loops[address].set(instructionAddress, passes);
    return passes >= SPIN.passes;
  }
}
