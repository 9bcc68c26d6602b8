import { PAGE_SIZE } from '../../isa/address.js';
import type { Processor } from '../../machine/index.js';
import type { LiveSystem, Unsubscribe } from '../../testbed/live-system.js';
import { currentJob } from '../../testbed/reports/processors.js';
import type { NamedAddress } from '../../testbed/reports/symbols.js';
import { psaOf } from '../processor-state.js';
import { nameAt } from './conduct.js';

const WORD = 4;
/** A long move is known by its first words. */
const MOST_WORDS = 8;
/** Watching is slow, and a schedule's switches fall within this many instructions of the IPL. */
const MOST_INSTRUCTIONS = 500_000;

/** One instruction's execution. */
export interface Execution {
  readonly cpu: Processor;
  readonly address: number;
  readonly named: NamedAddress;
  /** Tells one task from another; outside task mode, one processor from another. */
  readonly unit: string;
}

export interface AccessWatcher {
  instruction(execution: Execution): void;
  /** `words` are absolute addresses. */
  access(execution: Execution, words: readonly number[], absoluteAddress: number, isStore: boolean): void;
}

/** Shows who touches what. */
export function watchAccesses(live: LiveSystem, watcher: AccessWatcher): Unsubscribe {
  const current: (Execution | undefined)[] = [];
  const names = new Map<string, NamedAddress | undefined>();
  let count = 0;
  const unlisten = live.listen(({ kind }) => kind === 'program-loaded' && names.clear());
  const unobserve = live.machine.observe({
    instruction(cpu, address) {
      if (++count > MOST_INSTRUCTIONS) unobserve();
      const asid = currentJob(live, cpu)?.asid;
      const key = `${asid} ${address}`;
      if (!names.has(key)) names.set(key, nameAt(live, cpu, address));
      const named = names.get(key);
      const { currentTask } = psaOf(cpu);
      const unit = currentTask === 0 ? `processor ${cpu.address}` : `${asid} ${currentTask}`;
      const execution = (current[cpu.address] = named && { cpu, address, named, unit });
      if (execution) watcher.instruction(execution);
    },
    interruption: (cpu) => void (current[cpu.address] = undefined),
    access(cpu, address, length, isStore) {
      const execution = current[cpu.address];
      if (!execution || (address >= cpu.prefix && address < cpu.prefix + PAGE_SIZE)) return;
      const first = address - (address % WORD);
      const span = Math.min(MOST_WORDS, Math.ceil((address + length - first) / WORD));
      const words = Array.from({ length: span }, (_, index) => first + index * WORD);
      watcher.access(execution, words, address, isStore);
    },
  });
  return () => [unlisten, unobserve].forEach((undo) => undo());
}
