import { ADDRESS_SPACE_SIZE, PAGE_SIZE, roundDown, SEGMENT_SIZE } from '../../isa/address.js';
import type { Memory } from '../../isa/memory.js';
import { ExternalPageTableEntry, PageTableEntry, SegmentTableEntry } from '../../layouts/index.js';
import type { ExternalPageTableEntryView, PageTableEntryView, View } from '../../layouts/index.js';

export const SEGMENT_TABLE_SIZE = (ADDRESS_SPACE_SIZE / SEGMENT_SIZE) * SegmentTableEntry.size;
export const SEGMENT_TABLE_ALIGNMENT = 64;
const PAGES_PER_SEGMENT = SEGMENT_SIZE / PAGE_SIZE;
/** A page table and the external page table that follows it. */
export const PAGE_TABLE_SIZE = PAGES_PER_SEGMENT * (PageTableEntry.size + ExternalPageTableEntry.size);

/** The length fields that say "as long as it can be", in control register 1 and a segment table entry. */
const FULL_SEGMENT_TABLE = 0x0f00_0000;
const FULL_PAGE_TABLE = 0xf000_0000;
const SEGMENT_TABLE_ORIGIN = 0x00ff_ffc0;
const PAGE_TABLE_ORIGIN = 0x00ff_fff8;
const FRAME_SHIFT = 4;

/** One page, as the translation tables describe it. */
export class Page {
  constructor(
    readonly address: number,
    readonly entry: PageTableEntryView,
    readonly external: ExternalPageTableEntryView,
  ) {}

  get isResident(): boolean {
    return !this.entry.invalid;
  }

  /** It has no contents yet, in a frame or anywhere else. */
  get isNew(): boolean {
    return this.entry.invalid && this.external.slot === 0 && !this.external.inTransit;
  }

  get frame(): number {
    return this.entry.whole >>> FRAME_SHIFT;
  }

  /** Marks it obtained and valid. */
  placeIn(frame: number): void {
    this.entry.whole = frame << FRAME_SHIFT;
    this.entry.obtained = true;
  }
}

/** An address space's translation tables, in real storage. */
export class PageTables {
  constructor(
    private readonly real: Memory,
    /** As control register 1 holds it. */
    readonly designation: number,
  ) {}

  /** Lays a segment table, with every segment invalid, at a real address. */
  static create(real: Memory, origin: number): PageTables {
    const tables = new PageTables(real, FULL_SEGMENT_TABLE | origin);
    const invalid = SegmentTableEntry.fields.invalid.mask ?? 0;
    const isLastByte = (index: number): boolean =>
      index % SegmentTableEntry.size === SegmentTableEntry.size - 1;
    real.writeBytes(
      origin,
      new Uint8Array(SEGMENT_TABLE_SIZE).map((_, index) => (isLastByte(index) ? invalid : 0)),
    );
    return tables;
  }

  get origin(): number {
    return this.designation & SEGMENT_TABLE_ORIGIN;
  }

  segment(address: number): View<typeof SegmentTableEntry> {
    const index = Math.floor(address / SEGMENT_SIZE);
    return SegmentTableEntry.at(this.real, this.origin + index * SegmentTableEntry.size);
  }

  /** The real address of the page table for `address`, if it has one. */
  pageTable(address: number): number | undefined {
    const segment = this.segment(address);
    return segment.invalid ? undefined : segment.whole & PAGE_TABLE_ORIGIN;
  }

  /** Gives a segment a page table, with every page invalid, in zeroed real storage. */
  addPageTable(address: number, origin: number): void {
    for (let index = 0; index < PAGES_PER_SEGMENT; index++) {
      PageTableEntry.at(this.real, origin + index * PageTableEntry.size).invalid = true;
    }
    this.segment(address).whole = FULL_PAGE_TABLE | origin;
  }

  page(address: number): Page | undefined {
    const table = this.pageTable(address);
    if (table === undefined) return undefined;
    const index = Math.floor(address / PAGE_SIZE) % PAGES_PER_SEGMENT;
    const externalTable = table + PAGES_PER_SEGMENT * PageTableEntry.size;
    return new Page(
      roundDown(address, PAGE_SIZE),
      PageTableEntry.at(this.real, table + index * PageTableEntry.size),
      ExternalPageTableEntry.at(this.real, externalTable + index * ExternalPageTableEntry.size),
    );
  }

  /** The pages of a range that have a page table. */
  pages(start: number, length: number): Page[] {
    const pages: Page[] = [];
    for (let address = roundDown(start, PAGE_SIZE); address < start + length; address += PAGE_SIZE) {
      const page = this.page(address % ADDRESS_SPACE_SIZE);
      if (page) pages.push(page);
    }
    return pages;
  }
}
