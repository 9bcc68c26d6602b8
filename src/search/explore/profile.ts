import type { LiveSystem, Unsubscribe } from '../../testbed/live-system.js';
import { runsFreeTask } from '../processor-state.js';
import { nameOf } from '../site.js';
import { watchAccesses } from './accesses.js';

/** An instruction after which a switch can be made. */
export interface Candidate {
  readonly module: string;
  readonly offset: number;
  readonly isSystem: boolean;
  /** The most times that it ran in one run. */
  passes: number;
  /** It touches a word that another task or processor also touches, and that one of them changes. */
  isShared: boolean;
  canBePreempted: boolean;
  canBeInterrupted: boolean;
}

interface Word {
  readonly units: Set<string>;
  readonly touchers: Set<Candidate>;
  isChanged: boolean;
}

/** What a few runs of a scenario execute, and which of it is shared. */
export class Profile {
  processors = 1;
  private readonly byName = new Map<string, Candidate>();

  get candidates(): Candidate[] {
    return [...this.byName.values()];
  }

  follow(live: LiveSystem): Unsubscribe {
    const passes = new Map<Candidate, number>();
    // A program's storage is filled by the supervisor, which shares nothing with the program by doing so.
    const words = { own: new Map<number, Word>(), system: new Map<number, Word>() };
    this.processors = Math.max(this.processors, live.machine.processors.length);
    const unwatch = watchAccesses(live, {
      instruction: ({ cpu, named }) => {
        const { module, offset, isSystem } = named;
        const blank = { passes: 0, isShared: false, canBePreempted: false, canBeInterrupted: false };
        const candidate = this.byName.get(nameOf(named)) ?? { module, offset, isSystem, ...blank };
        this.byName.set(nameOf(named), candidate);
        const pass = (passes.get(candidate) ?? 0) + 1;
        passes.set(candidate, pass);
        candidate.passes = Math.max(candidate.passes, pass);
        candidate.canBePreempted ||= runsFreeTask(cpu);
        candidate.canBeInterrupted ||= cpu.isEnabled;
      },
      access: ({ named, unit }, addresses, _address, isStore) => {
        const candidate = this.byName.get(nameOf(named));
        const table = named.isSystem ? words.system : words.own;
        for (const address of addresses) {
          const word = table.get(address) ?? { units: new Set(), touchers: new Set(), isChanged: false };
          table.set(address, word);
          word.units.add(unit);
          word.isChanged ||= isStore;
          if (candidate) word.touchers.add(candidate);
        }
      },
    });
    return () => {
      unwatch();
      for (const { units, touchers, isChanged } of [...words.own.values(), ...words.system.values()])
        if (isChanged && units.size > 1) for (const candidate of touchers) candidate.isShared = true;
    };
  }
}
