import { ADDRESS_SPACE_SIZE, PAGE_SIZE } from '../isa/address.js';
import { InputError } from '../isa/input-error.js';
import { Breakpoints } from './breakpoints.js';
import { Clock } from './clock.js';
import { SeededInterleaver, type Interleaver } from './interleaver.js';
import { Channels, type DeviceDescriptor } from './io/index.js';
import { Media } from './media.js';
import { Observers, type Observer } from './observers.js';
import { restoreProcessor, snapshotProcessor } from './processor-snapshot.js';
import { Processor } from './processor.js';
import { Scheduler, type RunLimits, type RunResult } from './scheduler.js';
import type { Snapshot } from './snapshot.js';
import { Storage } from './storage.js';
import { Translator, USUAL_THRESHOLD } from './translator/translator.js';

export const MOST_PROCESSORS = 4;

/** Runs as one privileged instruction, with the PSW already past it. */
export type Assist = (cpu: Processor) => void;

export interface MachineOptions {
  readonly processors: number;
  /** Whole 4K pages, up to 16 MB. */
  readonly storageBytes: number;
  readonly seed: number;
  /** For each processor, in virtual time. A million by default. */
  readonly instructionsPerSecond?: number;
  /** Whether location 80 counts down. MVS has no use for it, so by default it does not. */
  readonly hasIntervalTimer?: boolean;
  readonly assists?: ReadonlyMap<number, Assist>;
  readonly devices?: readonly DeviceDescriptor[];
  /** How often an instruction runs before it is translated; Infinity for never. It changes nothing but speed. */
  readonly translateAfter?: number;
}

/** A System/370 multiprocessor. It starts with storage clear and every processor reset and stopped. */
export class Machine {
  readonly configuration: Snapshot['configuration'];
  readonly storage: Storage;
  readonly processors: readonly Processor[];
  readonly channels: Channels;
  readonly media = new Media();
  readonly breakpoints = new Breakpoints(() => this.disturb());

  // These are for the machine's own use.
  readonly assists: ReadonlyMap<number, Assist> | undefined;
  readonly clock: Clock;
  readonly observers = new Observers();
  readonly scheduler: Scheduler;
  readonly translator: Translator;
  private policy: Interleaver;

  constructor(options: MachineOptions) {
    const { processors, storageBytes, seed, instructionsPerSecond = 1e6, hasIntervalTimer = false } = options;
    this.configuration = { processors, storageBytes, seed, instructionsPerSecond, hasIntervalTimer };
    checkConfiguration(this.configuration);
    this.assists = options.assists;
    this.clock = new Clock(instructionsPerSecond);
    this.storage = new Storage(storageBytes);
    this.processors = Array.from({ length: processors }, (_, address) => new Processor(this, address));
    this.scheduler = new Scheduler(this);
    this.translator = new Translator(this, options.translateAfter ?? USUAL_THRESHOLD);
    this.policy = new SeededInterleaver(seed);
    this.channels = new Channels(this, options.devices ?? []);
  }

  /** Virtual microseconds since the machine was made. */
  get now(): number {
    return this.clock.microseconds();
  }

  get interleaver(): Interleaver {
    return this.policy;
  }

  /** Replace it between runs. The new policy chooses the very next turn. */
  set interleaver(policy: Interleaver) {
    this.policy = policy;
    this.scheduler.endTurn();
  }

  run(limits: RunLimits = {}): RunResult {
    return this.scheduler.run(limits);
  }

  /** Asks the current run to return after this instruction. */
  halt(): void {
    this.scheduler.result ??= { reason: 'halted', processor: this.clock.running };
    this.disturb();
  }

  /** Returns a function that removes the observer. */
  observe(observer: Observer): () => void {
    const remove = this.observers.add(observer);
    if (observer.access !== undefined) this.storage.forgetTranslations();
    this.disturb();
    return remove;
  }

  /** Take it between runs. It costs in proportion to the pages changed since the last snapshot or restore. */
  snapshot(): Snapshot {
    return {
      configuration: this.configuration,
      clock: { ticks: this.clock.ticks, epoch: this.clock.epoch },
      storage: this.storage.snapshot(),
      processors: this.processors.map(snapshotProcessor),
      scheduler: this.scheduler.snapshot(),
      interleaver: this.policy.snapshot?.(),
      channels: this.channels.snapshot(),
      media: this.media.snapshot(),
    };
  }

  restore(snapshot: Snapshot): void {
    for (const setting of ['processors', 'storageBytes', 'instructionsPerSecond'] as const) {
      const [theirs, ours] = [snapshot.configuration[setting], this.configuration[setting]];
      if (theirs !== ours)
        throw new InputError(`The snapshot has ${setting} ${theirs}; this machine has ${ours}.`);
    }
    Object.assign(this.clock, snapshot.clock);
    this.storage.restore(snapshot.storage);
    this.processors.forEach((cpu) => restoreProcessor(cpu, snapshot.processors[cpu.address]));
    this.scheduler.restore(snapshot.scheduler);
    this.policy.restore?.(snapshot.interleaver);
    this.channels.restore(snapshot.channels as ReturnType<Channels['snapshot']>);
    this.media.restore(snapshot.media);
  }

  /** Ends the running slice after this instruction, so that the scheduler looks at everything again. */
  disturb(): void {
    this.scheduler.isDisturbed = true;
    const cpu = this.clock.running;
    if (cpu === undefined || cpu.remaining === 0) return;
    cpu.granted -= cpu.remaining;
    cpu.remaining = 0;
    cpu.sliceEndsTurn = false;
  }
}

function checkConfiguration({
  processors,
  storageBytes,
  instructionsPerSecond,
}: Snapshot['configuration']): void {
  const isWithin = (value: number, most: number): boolean =>
    Number.isInteger(value) && value >= 1 && value <= most;
  if (!isWithin(processors, MOST_PROCESSORS)) {
    throw new InputError(`A machine has 1 to ${MOST_PROCESSORS} processors, not ${processors}.`);
  }
  if (!isWithin(storageBytes / PAGE_SIZE, ADDRESS_SPACE_SIZE / PAGE_SIZE)) {
    throw new InputError(`Storage must be whole 4K pages, up to 16 MB, not ${storageBytes} bytes.`);
  }
  if (!isWithin(instructionsPerSecond, 1e9)) {
    throw new InputError(
      `A processor runs 1 to a billion instructions a second, not ${instructionsPerSecond}.`,
    );
  }
}
