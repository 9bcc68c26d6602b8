import { isCommonSubpool, Subpool, subpoolRules } from '../../supervisor/storage/subpools.js';
import type { NamedAddress } from '../../testbed/reports/symbols.js';

interface Held {
  readonly subject: string;
  readonly task: number;
  /** Where it was obtained. */
  readonly cause?: NamedAddress;
}

export interface Extent {
  readonly address: number;
  readonly length: number;
}

export interface HeldLock extends Held {
  readonly lockword: number;
}

export interface HeldBlock extends Held, Extent {
  readonly subpool: number;
}

export const SDWA = 'SDWA';

export const overlaps = (a: Extent, b: Extent): boolean =>
  a.address < b.address + b.length && b.address < a.address + a.length;

function without(block: HeldBlock, cut: Extent): HeldBlock[] {
  if (!overlaps(block, cut)) return [block];
  const end = cut.address + cut.length;
  return [
    { ...block, length: cut.address - block.address },
    { ...block, address: end, length: block.address + block.length - end },
  ].filter(({ length }) => length > 0);
}

/** What each task of a job holds by its own code's doing. Lists are replaced, never changed, so copies are cheap. */
export class Ledger {
  enqs: readonly Held[] = [];
  locks: readonly HeldLock[] = [];
  blocks: readonly HeldBlock[] = [];

  copy(): Ledger {
    return Object.assign(new Ledger(), this);
  }

  /** What other work could be kept waiting for, or lose for good. Private storage is not among it. */
  sharedHoldings(task: number): Held[] {
    const common = this.blocks.filter(({ subpool }) => isCommonSubpool(subpool));
    return [...this.enqs, ...this.locks, ...common].filter((held) => held.task === task);
  }

  dequeue(task: number, subject: string): void {
    const index = this.enqs.findIndex((held) => held.task === task && held.subject === subject);
    if (index >= 0) this.enqs = this.enqs.toSpliced(index, 1);
  }

  free(extent: Extent): void {
    if (this.blocks.some((block) => overlaps(block, extent)))
      this.blocks = this.blocks.flatMap((block) => without(block, extent));
  }

  /** The system clears up after a task that abends, except for storage that is not the task's alone. */
  forgetTask(task: number): void {
    const goesWithTask = ({ subpool }: HeldBlock): boolean =>
      subpool !== Subpool.user && subpoolRules(subpool)?.owner === 'task';
    this.enqs = this.enqs.filter((held) => held.task !== task);
    this.blocks = this.blocks.filter((block) => block.task !== task || !goesWithTask(block));
  }
}
