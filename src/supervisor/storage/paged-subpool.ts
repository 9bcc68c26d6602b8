import { PAGE_SIZE, roundDown, roundUp } from '../../isa/address.js';
import {
  Dqe,
  Gda,
  Pqe,
  type DqeView,
  type FbqeView,
  type PqeView,
  type SpqeView,
} from '../../layouts/index.js';
import { chain, type Chain } from '../kernel/chain.js';
import type { Context } from '../kernel/context.js';
import { freePagesOf, freeSpaceOf, type Cells, type FreeList, type Range } from './free-lists.js';
import { localDataOf } from './lsqa.js';
import { obtainPages, releasePages } from './pages.js';
import type { FreeOutcome } from './queue-area.js';
import type { SubpoolRules } from './subpools.js';
import { allocateLsqa, allocateSqa, freeLsqa, freeSqa } from './system-storage.js';

const FETCH_PROTECTION = 0x08;

export function cellsFor(context: Context, area: SubpoolRules['area']): Cells {
  return area === 'csa'
    ? { take: (size) => allocateSqa(context, size), drop: (address, size) => freeSqa(context, address, size) }
    : {
        take: (size) => allocateLsqa(context, size),
        drop: (address, size) => freeLsqa(context, address, size),
      };
}

/** A subpool of the current private area or of the CSA: runs of whole pages, handed out in pieces. */
export class PagedSubpool {
  private readonly cells: Cells;
  private readonly blocks: Chain<DqeView>;

  constructor(
    private readonly context: Context,
    private readonly descriptor: SpqeView,
    private readonly rules: SubpoolRules,
  ) {
    this.cells = cellsFor(context, rules.area);
    this.blocks = chain(descriptor, 'firstBlock', Dqe, 'next');
  }

  take(length: number, onPage: boolean): number | undefined {
    for (const block of onPage ? [] : this.blocks.all()) {
      const address = freeSpaceOf(block, this.cells).take(length, 'high');
      if (address !== undefined) return address;
    }
    const size = roundUp(length, PAGE_SIZE);
    if (size > this.allowance('regionLimit')) return undefined;
    const start = this.freePages().take(size, this.rules.area === 'region' ? 'low' : 'high');
    if (start === undefined) return undefined;
    const key = this.descriptor.key | (this.rules.fetchProtected ? FETCH_PROTECTION : 0);
    obtainPages(this.context, this.context.space, start, size, key);
    const block = this.addBlock({ start, length: size }, []);
    const space = freeSpaceOf(block, this.cells);
    space.add({ start, length: size });
    return space.take(length, onPage ? 'low' : 'high');
  }

  /** What a variable request may take, which stops short of the limit so that later ones can succeed. */
  largestAvailable(): number {
    const largest = this.freePages()
      .ranges()
      .reduce((most, { length }) => Math.max(most, length), 0);
    return Math.max(Math.min(largest, roundDown(this.allowance('regionSize'), PAGE_SIZE)), 0);
  }

  /** A range may span neighbouring blocks. Nothing changes unless all of it can be freed. */
  giveBack(range: Range): FreeOutcome {
    const parts = this.blocks.all().flatMap((block) => {
      const start = Math.max(block.start, range.start);
      const length = Math.min(block.start + block.length, range.start + range.length) - start;
      return length > 0 ? [{ block, part: { start, length } }] : [];
    });
    if (parts.reduce((sum, { part }) => sum + part.length, 0) !== range.length) return 'not-in-subpool';
    if (parts.some(({ block, part }) => freeSpaceOf(block, this.cells).overlaps(part))) return 'already-free';
    for (const { block, part } of parts) {
      freeSpaceOf(block, this.cells).add(part);
      this.releaseEmptyPages(block);
    }
    return 'freed';
  }

  /** Returns the ranges that were in use. */
  releaseAll(): Range[] {
    return this.blocks.all().flatMap((block) => {
      const used = subtract(
        { start: block.start, length: block.length },
        freeSpaceOf(block, this.cells).ranges(),
      );
      this.returnPages({ start: block.start, length: block.length });
      this.removeBlock(block);
      return used;
    });
  }

  private releaseEmptyPages(block: DqeView): void {
    const free = freeSpaceOf(block, this.cells).ranges();
    const emptyPages = free.map(wholePagesOf).filter(({ length }) => length > 0);
    if (emptyPages.length === 0) return;
    const remaining = subtract({ start: block.start, length: block.length }, emptyPages);
    const stillFree = free.flatMap((range) => subtract(range, emptyPages));
    this.removeBlock(block);
    for (const pages of emptyPages) this.returnPages(pages);
    for (const part of remaining) {
      this.addBlock(
        part,
        stillFree.filter(({ start }) => start >= part.start && start < part.start + part.length),
      );
    }
  }

  private addBlock(range: Range, free: readonly Range[]): DqeView {
    const block = Object.assign(Dqe.at(this.descriptor.memory, this.cells.take(Dqe.size)), range);
    this.blocks.append(block);
    for (const each of free) freeSpaceOf(block, this.cells).add(each);
    return block;
  }

  private removeBlock(block: DqeView): void {
    freeSpaceOf(block, this.cells).clear();
    this.blocks.remove(block);
    this.cells.drop(block.address, Dqe.size);
  }

  private returnPages(range: Range): void {
    releasePages(this.context, this.context.space, range.start, range.length);
    this.freePages().add(range);
  }

  private region(): PqeView {
    const { memory, cvt, space } = this.context;
    const isCommon = this.rules.area === 'csa';
    return Pqe.at(
      memory,
      isCommon ? Gda.at(memory, cvt.globalData).commonRegion : localDataOf(this.context, space).region,
    );
  }

  private freePages(): FreeList<FbqeView> {
    return freePagesOf(this.region(), this.cells);
  }

  /** Only the low part of the private area counts against the job's region limit. */
  private allowance(bound: 'regionSize' | 'regionLimit'): number {
    if (this.rules.area !== 'region') return Infinity;
    const inUse = this.region().length - this.freePages().total;
    return localDataOf(this.context, this.context.space)[bound] - inUse;
  }
}

function wholePagesOf({ start, length }: Range): Range {
  const first = roundUp(start, PAGE_SIZE);
  return { start: first, length: roundDown(start + length, PAGE_SIZE) - first };
}

/** What is left of a range without the holes, which are in order of address. */
function subtract(range: Range, holes: readonly Range[]): Range[] {
  const end = range.start + range.length;
  const rest: Range[] = [];
  let start = range.start;
  for (const hole of [...holes, { start: end, length: 0 }]) {
    const length = Math.min(hole.start, end) - start;
    if (length > 0) rest.push({ start, length });
    start = Math.max(start, hole.start + hole.length);
  }
  return rest;
}
