import { Fbqe, Fqe, type DqeView, type FbqeView, type FqeView, type PqeView } from '../../layouts/index.js';
import { chain, type Chain } from '../kernel/chain.js';

/** Where the elements of a free list come from: the SQA for common storage, else the LSQA. */
export interface Cells {
  take(size: number): number;
  drop(address: number, size: number): void;
}

export interface Range {
  readonly start: number;
  readonly length: number;
}

interface ElementFormat<Element> {
  create(): Element;
  destroy(element: Element): void;
  read(element: Element): Range;
  write(element: Element, range: Range): void;
}

/** Ranges of free storage, in order of address, described by elements that lie elsewhere. */
export class FreeList<Element extends { address: number }> {
  constructor(
    private readonly elements: Chain<Element>,
    private readonly format: ElementFormat<Element>,
  ) {}

  ranges(): Range[] {
    return this.elements.all().map((element) => this.format.read(element));
  }

  get total(): number {
    return this.ranges().reduce((sum, { length }) => sum + length, 0);
  }

  /** First fit, searching from that end and taking from that end of the range. */
  take(length: number, end: 'low' | 'high'): number | undefined {
    const fitting = this.elements.all().filter((element) => this.format.read(element).length >= length);
    const element = end === 'low' ? fitting.at(0) : fitting.at(-1);
    if (!element) return undefined;
    const range = this.format.read(element);
    const start = end === 'low' ? range.start : range.start + range.length - length;
    this.replace(element, {
      start: end === 'low' ? start + length : range.start,
      length: range.length - length,
    });
    return start;
  }

  overlaps({ start, length }: Range): boolean {
    return this.ranges().some((free) => free.start < start + length && start < free.start + free.length);
  }

  add({ start, length }: Range): void {
    if (length <= 0) return;
    const { format, elements } = this;
    const before = elements.find((each) => format.read(each).start + format.read(each).length === start);
    const after = elements.find((each) => format.read(each).start === start + length);
    const merged = {
      start: before ? format.read(before).start : start,
      length: length + (before ? format.read(before).length : 0) + (after ? format.read(after).length : 0),
    };
    if (before && after) this.replace(after, { start, length: 0 });
    const neighbour = before ?? after;
    if (neighbour) return format.write(neighbour, merged);
    const element = format.create();
    format.write(element, merged);
    elements.insertBefore((other) => format.read(other).start > start, element);
  }

  clear(): void {
    for (const element of this.elements.all()) this.replace(element, { start: 0, length: 0 });
  }

  private replace(element: Element, range: Range): void {
    if (range.length > 0) return this.format.write(element, range);
    this.elements.remove(element);
    this.format.destroy(element);
  }
}

/** The pages of a region, or of the CSA, that no subpool has. */
export function freePagesOf(region: PqeView, cells: Cells): FreeList<FbqeView> {
  return new FreeList(chain(region, 'firstFree', Fbqe, 'next'), {
    create: () => Fbqe.at(region.memory, cells.take(Fbqe.size)),
    destroy: ({ address }) => cells.drop(address, Fbqe.size),
    read: ({ start, length }) => ({ start, length }),
    write: (element, range) => void Object.assign(element, range),
  });
}

/** What is free within a run of pages that a subpool has. */
export function freeSpaceOf(block: DqeView, cells: Cells): FreeList<FqeView> {
  return new FreeList(chain(block, 'firstFree', Fqe, 'next'), {
    create: () => Fqe.at(block.memory, cells.take(Fqe.size)),
    destroy: ({ address }) => cells.drop(address, Fqe.size),
    read: ({ end, length }) => ({ start: end - length, length }),
    write: (element, { start, length }) => void Object.assign(element, { end: start + length, length }),
  });
}
