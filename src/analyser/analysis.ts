import { AbsentStorage, absoluteStorage, DumpStorage, realStorage, virtualStorage } from '../dump/index.js';
import type { Dump, ProcessorStatus } from '../dump/index.js';
import { findAnchors } from './anchors.js';
import type { Anchors } from './anchors.js';
import type { Damage } from './damage.js';
import type { Space } from './location.js';

/** Names that a dump has forgotten, because their job has ended. Times are by the time-of-day clock. */
export interface History {
  readonly jobs: readonly { time: bigint; asid: number; name: string; program?: string }[];
  readonly modules: readonly { time: bigint; asid?: number; name: string; address: number; length: number }[];
}

export interface Collected<T> {
  readonly value: T;
  readonly damage: readonly Damage[];
}

/** One dump, with what has been read from it. Reading is lazy and done once, so the dump must not change. */
export class Analysis {
  readonly #storages = new Map<string, DumpStorage>();
  readonly #memos = new Map<unknown, Collected<unknown>>();
  readonly #collectors: Map<string, Damage>[] = [];
  #anchors?: Anchors;

  constructor(
    readonly dump: Dump,
    readonly history: History = { jobs: [], modules: [] },
  ) {}

  get anchors(): Anchors {
    return (this.#anchors ??= findAnchors(this.dump));
  }

  /** Whether storage that the dump lacks is storage that did not exist. */
  get isComplete(): boolean {
    return this.dump.kind === 'stand-alone' && this.dump.warnings.length === 0;
  }

  processor(address?: number): ProcessorStatus | undefined {
    const wanted = address ?? this.anchors.defaultProcessor;
    return this.dump.processors.find((processor) => processor.address === wanted);
  }

  storage(space: Space = {}): DumpStorage {
    const key = `${space.mode ?? 'virtual'} ${space.asid} ${space.processor}`;
    const storage = this.#storages.get(key) ?? this.#open(space);
    this.#storages.set(key, storage);
    return storage;
  }

  #open({ mode, asid, processor }: Space): DumpStorage {
    const { dump, anchors } = this;
    const prefix = this.processor(processor)?.prefix ?? anchors.prefix;
    if (mode === 'absolute') return absoluteStorage(dump);
    if (mode === 'summary') return new DumpStorage((address) => dump.page('summary', address));
    if (mode === 'real' || !anchors.translates) return realStorage(dump, prefix);

    const chosen = asid ?? anchors.currentAsid(processor);
    const segmentTable = anchors.segmentTable(chosen);
    return virtualStorage(dump, { asid: chosen, segmentTable, prefix });
  }

  report(damage: Damage): void {
    for (const collector of this.#collectors) collector.set(damage.message, damage);
  }

  /** Runs `body`, and also gives the damage that it met. */
  collect<T>(body: () => T): Collected<T> {
    const collector = new Map<string, Damage>();
    this.#collectors.push(collector);
    try {
      return { value: body(), damage: [...collector.values()] };
    } finally {
      this.#collectors.pop();
    }
  }

  /** Runs `body` without passing on its damage, for look-ups that are incidental to a report. */
  quietly<T>(body: () => T): T {
    const collectors = this.#collectors.splice(0);
    try {
      return body();
    } finally {
      this.#collectors.push(...collectors);
    }
  }

  /** Gives undefined, and reports `what` as absent, if `body` needs storage that was not dumped. */
  attempt<T>(what: string, body: () => T): T | undefined {
    try {
      return body();
    } catch (error) {
      if (!(error instanceof AbsentStorage)) throw error;
      this.report({
        kind: 'absent',
        message: `${what} cannot be read: ${error.message}.`,
        address: error.address,
      });
      return undefined;
    }
  }

  /** Computes once for each key. Every caller hears of the damage, not only the first. */
  memo<T>(key: unknown, compute: () => T): T {
    const known = (this.#memos.get(key) as Collected<T> | undefined) ?? this.collect(compute);
    this.#memos.set(key, known);
    for (const damage of known.damage) this.report(damage);
    return known.value;
  }
}

/** Makes a function that reads a list from a dump: once, and giving an empty list if the storage is absent. */
export function listReader<T>(
  what: string,
  read: (analysis: Analysis) => T[],
): (analysis: Analysis) => readonly T[] {
  return (analysis) => analysis.memo(read, () => analysis.attempt(what, () => read(analysis)) ?? []);
}
