import type { Machine, Processor } from '../../../machine/index.js';
import { attachSystem } from '../../../supervisor/index.js';
import { MICROSECONDS_PER_SECOND } from '../../../testbed/running/goals.js';
import { instructionsRun } from '../../../testbed/running/settling.js';
import type { Moment } from '../../protocol/views.js';
import type { Checkpoint, Recording } from './recording.js';

/** A long replay leaves a snapshot this many instructions short, so that the next steps back are cheap. */
const RUN_UP = 2000;

type Counted = Pick<Processor, 'instructionCount' | 'busyFor'>;

/** Rises at each real instruction, and stands still while a processor only serves the time that an assist charged. */
export function progressOf(
  { processors }: { readonly processors: readonly Counted[] },
  only?: number,
): number {
  return processors.reduce(
    (sum, { instructionCount, busyFor }, address) =>
      sum + ((only ?? address) === address ? instructionCount + busyFor : 0),
    0,
  );
}

/** A second machine, which can be put at any instant of a recording without disturbing the first. */
export class Playhead {
  readonly machine: Machine;
  /** The checkpoint from which the machine came to where it is. */
  base: Checkpoint;
  private nearby?: Checkpoint;

  constructor(readonly recording: Recording) {
    this.base = recording.last;
    this.machine = attachSystem(this.base.snapshot);
  }

  get instruction(): number {
    return instructionsRun(this.machine);
  }

  get moment(): Moment {
    return { instruction: this.instruction, time: this.machine.now / MICROSECONDS_PER_SECOND };
  }

  get isAtEnd(): boolean {
    return this.base === this.recording.last;
  }

  goTo(checkpoint: Checkpoint): void {
    this.base = checkpoint;
    this.machine.restore(checkpoint.snapshot);
  }

  /** To where that many instructions had run, and all that was done before the next one had been done. */
  seek(instruction: number): void {
    const { checkpoints, first, last } = this.recording;
    const wanted = Math.max(first.instruction, Math.min(instruction, last.instruction));
    this.goTo(checkpoints.findLast((checkpoint) => checkpoint.instruction <= wanted) ?? first);
    if (this.nearby?.id === this.base.id && this.nearby.instruction <= wanted)
      this.machine.restore(this.nearby.snapshot);
    if (wanted - this.instruction > 2 * RUN_UP) {
      this.runTo(wanted - RUN_UP);
      this.nearby = { ...this.base, ...this.moment, snapshot: this.machine.snapshot() };
    }
    this.runTo(wanted);
  }

  /** Only as far as the next checkpoint, after which the future may differ. */
  runTo(instruction: number): void {
    while (this.instruction < instruction) {
      const { reason } = this.machine.run({ maxInstructions: instruction - this.instruction });
      if (reason === 'idle' && this.instruction < instruction)
        throw new Error('The replay has left its recording.');
    }
  }

  /**
   * Halves its way to the first instruction after which `hasHappened` is true, between a checkpoint where it is
   * false and an instruction, no later than the next checkpoint, where it is true.
   */
  firstInstructionAfter(start: Checkpoint, end: number, hasHappened: () => boolean): number {
    let [tooEarly, lateEnough] = [start.instruction, end];
    let { snapshot } = start;
    this.goTo(start);
    while (lateEnough - tooEarly > 1) {
      const middle = Math.floor((tooEarly + lateEnough) / 2);
      this.runTo(middle);
      if (hasHappened()) {
        lateEnough = middle;
        this.machine.restore(snapshot);
      } else {
        tooEarly = middle;
        snapshot = this.machine.snapshot();
      }
    }
    return lateEnough;
  }

  /** Moves by one instruction of that processor, or of any. False if the recording has none that way. */
  step(direction: 1 | -1, processor?: number): boolean {
    const { checkpoints } = this.recording;
    const progress = (): number => progressOf(this.machine, processor);
    const before = progress();
    const wanted = before + Math.max(0, direction);
    const after = checkpoints.findIndex(({ snapshot }) => progressOf(snapshot, processor) >= wanted);
    if (after <= 0) return false;

    // Most often it is the very next or last thing that the machine does.
    this.seek(this.instruction + direction);
    if (progress() !== before) return true;
    const reached = this.firstInstructionAfter(
      checkpoints[after - 1],
      checkpoints[after].instruction,
      () => progress() >= wanted,
    );
    this.seek(reached + Math.min(0, direction));
    return true;
  }
}
