import { DumpDirectory } from '../../analyser/dump-directory.js';
import { where } from '../../analyser/index.js';
import { formatAddress } from '../../analyser/location.js';
import type { LoadModule } from '../../assembler/index.js';
import { decodeDump } from '../../dump/index.js';
import { PAGE_SIZE } from '../../isa/address.js';
import { InputError } from '../../isa/input-error.js';
import { nucleusSource } from '../../supervisor/ipl/nucleus-source.generated.js';
import { viewOf } from '../../testbed/live-system.js';
import type { Testbed } from '../../testbed/testbed.js';
import { VIEW_NAMES, type ConsoleLine, type Situation } from '../protocol/views.js';
import type { Move, Operation } from '../protocol/workbench.js';
import { Examination } from './examination.js';
import type { Pacer } from './pacer.js';
import type { Description, Subject } from './subject.js';
import { findLastStore } from './time/last-store.js';
import { Playhead, progressOf } from './time/playhead.js';
import { Recording } from './time/recording.js';
import { describePlace } from './views/links.js';
import { panelOf } from './views/processors.js';
import { consoleOfMachine } from './views/records.js';

/** How long the operator waits to see what a command or a key does. */
const SECONDS_TO_WATCH = 1;

const GIVES_IT_AWAY = 'This would give the answer away. It opens once your diagnosis has been marked.';
const NEEDS_A_DUMP =
  'From outside, a machine shows only its panel and its console. Take a dump to look inside.';

/** A system, with its past. While it is sealed, for a drill, it shows no more than a real one would. */
export class SystemSubject implements Subject {
  readonly recording: Recording;
  readonly playhead: Playhead;
  private readonly directory = new DumpDirectory();
  private present?: Examination;
  private taken?: { readonly examination: Examination; readonly time: number };

  constructor(
    readonly system: Testbed,
    public isSealed: boolean,
  ) {
    this.recording = new Recording(system);
    this.playhead = new Playhead(this.recording);
  }

  describe(): Description {
    const { playhead, recording, isSealed, taken } = this;
    const common = { time: playhead.moment.time, canTakeDump: isSealed, warnings: [] };
    if (isSealed) {
      return {
        ...common,
        title: taken ? `The views show the dump taken at ${taken.time.toFixed(3)} s.` : '',
        processors: playhead.machine.processors.map(({ address, state, psw }) => ({ address, state, psw })),
        closed: this.closedViews(),
      };
    }
    const position = {
      instruction: playhead.instruction,
      firstInstruction: recording.first.instruction,
      lastInstruction: recording.last.instruction,
      isAtEnd: playhead.isAtEnd,
      hasFault: recording.firstFault !== undefined,
    };
    return { ...common, title: '', processors: panelOf(this.examine().analysis), closed: {}, position };
  }

  private closedViews(): Situation['closed'] {
    const inside = this.taken ? [] : VIEW_NAMES.filter((name) => name !== 'console');
    return {
      ...Object.fromEntries(inside.map((name) => [name, NEEDS_A_DUMP])),
      timeline: GIVES_IT_AWAY,
      waits: GIVES_IT_AWAY,
    };
  }

  requireUnsealed(): this {
    if (this.isSealed) throw new InputError(GIVES_IT_AWAY);
    return this;
  }

  console(): ConsoleLine[] {
    return consoleOfMachine(this.playhead.machine);
  }

  examine(): Examination {
    if (!this.isSealed)
      return (this.present ??= new Examination(
        viewOf(this.playhead.machine),
        this.system.live.record,
        this.directory,
      ));
    if (!this.taken) throw new InputError(NEEDS_A_DUMP);
    return this.taken.examination;
  }

  takeDump(): void {
    this.taken = {
      examination: new Examination(decodeDump(this.system.dump()), undefined, this.directory),
      time: this.system.time,
    };
  }

  /** A dump holds no source, so a drill has none to show. */
  sourceOf(program: string | null): LoadModule['lines'] | undefined {
    if (this.isSealed) return undefined;
    return program === null ? nucleusSource : this.system.live.record.programs.get(program)?.lines;
  }

  /** Brings the recording, and the views, up to where the system is. */
  catchUp(isShortcut = false): void {
    this.playhead.goTo(this.recording.mark(isShortcut));
    this.present = undefined;
  }

  async operate(operation: Operation, pacer: Pacer): Promise<void> {
    const { system, recording } = this;
    if (operation.kind === 'step') return this.runOneInstruction();
    if (operation.kind === 'command') system.enterCommand(operation.text);
    if (operation.kind === 'restart') system.press('restart', operation.processor);
    recording.mark();
    const slices = system.inSlices({
      kind: 'for',
      seconds: operation.kind === 'run' ? operation.seconds : SECONDS_TO_WATCH,
    });
    try {
      while (!slices.next().done) {
        recording.markIfDue();
        await pacer.breathe();
      }
    } finally {
      slices.return();
      this.catchUp();
    }
  }

  private runOneInstruction(): void {
    const { machine } = this.system.live;
    const before = progressOf(machine);
    while (
      machine.processors.some(({ busyFor, state }) => busyFor > 0 && state === 'operating') &&
      progressOf(machine) === before
    )
      machine.run({ maxInstructions: 1 });
    if (progressOf(machine) === before) machine.run({ maxInstructions: 1 });
    this.catchUp(true);
  }

  travel(move: Move): void {
    const { playhead, recording } = this.requireUnsealed();
    this.present = undefined;
    switch (move.to) {
      case 'end':
        return playhead.goTo(recording.last);
      case 'fault':
        return playhead.goTo(recording.firstFault ?? recording.first);
      case 'checkpoint':
        return playhead.goTo(
          recording.checkpoints.find(({ id }) => id === move.checkpoint) ?? recording.last,
        );
      case 'instruction':
        return playhead.seek(move.instruction);
      default:
        return this.step(move.to === 'next' ? 1 : -1, move.processor);
    }
  }

  private step(direction: 1 | -1, processor?: number): void {
    const { playhead } = this;
    if (playhead.step(direction, processor)) return;
    if (direction === 1 && (processor === undefined || playhead.isAtEnd)) return this.runOneInstruction();
    const who = processor === undefined ? 'The machine' : `CPU ${processor}`;
    throw new InputError(
      `${who} runs no ${direction === 1 ? 'later' : 'earlier'} instruction in this recording.`,
    );
  }

  async travelToLastStore(target: string, pacer: Pacer): Promise<string> {
    const { playhead } = this.requireUnsealed();
    const { address, space } = this.examine().locate(target);
    // The dump's pages are windows on the machine's storage, so a page's place in it is its absolute address.
    const frame = this.examine().analysis.storage(space).page(address)?.bytes;
    const { bytes } = playhead.machine.storage;
    if (frame?.buffer !== bytes.buffer)
      throw new InputError(`${formatAddress(address)} is not in real storage at this moment.`);

    const searcher = new Playhead(this.recording);
    searcher.goTo(playhead.base);
    searcher.runTo(playhead.instruction);
    const search = findLastStore(searcher, frame.byteOffset - bytes.byteOffset + (address % PAGE_SIZE));
    let found = search.next();
    for (; !found.done; found = search.next()) await pacer.breathe();
    const storer = found.value;
    if (!storer) return `Nothing has stored into ${formatAddress(address)} since the system started.`;

    this.travel({ to: 'instruction', instruction: searcher.instruction });
    if (storer.by === 'scenario')
      return `No instruction made the last change to ${formatAddress(address)}: a step of the scenario did, at this moment.`;
    if (storer.by === 'hardware')
      return `An interruption or a channel is about to make the last store into ${formatAddress(address)}.`;
    const code = this.examine().locate(`CPU(${storer.processor})`);
    const place =
      describePlace(where(this.examine().analysis, code.address, code.space.asid)) ||
      formatAddress(code.address);
    return `CPU ${storer.processor}, at ${place}, is about to make the last store into ${formatAddress(address)}.`;
  }
}
