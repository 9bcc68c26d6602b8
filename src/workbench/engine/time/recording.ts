import { isEnabled, isWait } from '../../../isa/psw.js';
import type { Processor, Snapshot } from '../../../machine/index.js';
import type { SystemEvent } from '../../../supervisor/index.js';
import { MICROSECONDS_PER_SECOND } from '../../../testbed/running/goals.js';
import { instructionsRun } from '../../../testbed/running/settling.js';
import type { Testbed } from '../../../testbed/testbed.js';
import type { Moment } from '../../protocol/views.js';

export interface Checkpoint extends Moment {
  readonly id: number;
  readonly snapshot: Snapshot;
  /** It only shortens replays: nothing was done to the machine here, so it can be dropped. */
  readonly isShortcut: boolean;
}

export type Happening =
  | SystemEvent
  | { readonly kind: 'fault'; readonly description: string }
  /** `how` is absent when the processor has started again. */
  | { readonly kind: 'halt'; readonly processor: number; readonly how?: string };

export interface Entry {
  readonly moment: Moment;
  readonly happening: Happening;
}

const FIRST_SHORTCUT_SPACING = 50_000;
const MOST_SHORTCUTS = 500;
const MOST_ENTRIES = 40_000;

function howHalted({ state, psw }: Processor): string | undefined {
  if (state !== 'operating') return state === 'stopped' ? 'stopped' : 'check-stopped';
  return isWait(psw) && !isEnabled(psw) ? 'disabled wait' : undefined;
}

/**
 * A system's past. The machine is deterministic, so a snapshot at each point where something was done to it from
 * outside is enough to rebuild any instant in between.
 */
export class Recording {
  checkpoints: readonly Checkpoint[] = [];
  readonly entries: Entry[] = [];
  firstFault?: Checkpoint;
  /** When the entries ran out of room. */
  entriesEndAt?: Moment;
  private spacing = FIRST_SHORTCUT_SPACING;
  private readonly halts: (string | undefined)[] = [];

  constructor(readonly system: Testbed) {
    this.mark();
    system.onEvent((event) => {
      if (this.entries.length < MOST_ENTRIES) this.note(event);
      else this.entriesEndAt ??= this.now();
    });
    system.onFault(({ description }) => {
      this.note({ kind: 'fault', description });
      const checkpoint = this.mark();
      this.firstFault ??= checkpoint;
    });
  }

  get first(): Checkpoint {
    return this.checkpoints[0];
  }

  get last(): Checkpoint {
    return this.checkpoints[this.checkpoints.length - 1];
  }

  /** Call this after doing anything to the machine, and after a run. */
  mark(isShortcut = false): Checkpoint {
    const { machine } = this.system.live;
    for (const processor of machine.processors) {
      const how = howHalted(processor);
      if (how !== this.halts[processor.address])
        this.note({ kind: 'halt', processor: processor.address, how });
      this.halts[processor.address] = how;
    }
    const id = (this.checkpoints.at(-1)?.id ?? 0) + 1;
    this.checkpoints = [...this.checkpoints, { ...this.now(), id, snapshot: machine.snapshot(), isShortcut }];
    return this.last;
  }

  /** Call this now and then during a run. The longer the run, the further apart its shortcuts. */
  markIfDue(): void {
    if (this.now().instruction - this.last.instruction < this.spacing) return;
    const shortcuts = this.checkpoints.filter(({ isShortcut }) => isShortcut);
    if (shortcuts.length >= MOST_SHORTCUTS) {
      const dropped = new Set(shortcuts.filter((_, index) => index % 2 === 0));
      this.checkpoints = this.checkpoints.filter((checkpoint) => !dropped.has(checkpoint));
      this.spacing = Math.max(2 * this.spacing, (2 * this.last.instruction) / MOST_SHORTCUTS);
    }
    this.mark(true);
  }

  private now(): Moment {
    const { machine } = this.system.live;
    return { instruction: instructionsRun(machine), time: machine.now / MICROSECONDS_PER_SECOND };
  }

  private note(happening: Happening): void {
    this.entries.push({ moment: this.now(), happening });
  }
}
