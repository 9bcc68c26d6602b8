import { PAGE_SIZE } from '../isa/address.js';
import type { Memory } from '../isa/memory.js';
import { ProgramCode } from '../isa/program-codes.js';
import { BLOCK_SHIFT, BLOCK_SIZE, KeyBit } from './architecture.js';
import { ProgramCheck } from './program-check.js';

const PAGE_SHIFT = Math.log2(PAGE_SIZE);
const BLOCKS_PER_PAGE = PAGE_SIZE >>> BLOCK_SHIFT;
const KEY_BITS = 0xfe;
const USAGE_BITS = KeyBit.referenced | KeyBit.changed;

/** Why a store into a byte must be noticed: something was derived from it and cached. */
const Watch = { table: 1, code: 2 } as const;

/** Pages are never altered, so snapshots share them. A page that was never written is null. */
export interface StorageSnapshot {
  readonly pages: readonly (Uint8Array | null)[];
  readonly keys: Uint8Array;
}

export interface CodeCache {
  /** Watched code in this block is about to be stored into. */
  codeChanged(address: number, length: number): void;
  /** The whole block was replaced, perhaps by the same bytes. */
  blockReplaced(block: number): void;
}

/** Absolute storage, as channels and the host see it: no translation, prefix or protection. */
export class Storage implements Memory {
  /** For reading only. A direct store would be missed by snapshots and caches. */
  readonly bytes: Uint8Array;
  /** One to a 2K block. For reading only. */
  readonly keys: Uint8Array;
  readonly data: DataView;
  /** Watch bits for each byte, and a view of them for testing four at once. */
  private readonly watched: Uint8Array;
  readonly watchedData: DataView;
  /** For each block, addresses between which all its watched bytes lie. Most stores need look no further. */
  private readonly watchedFrom: Int32Array;
  private readonly watchedTo: Int32Array;
  codeCache: CodeCache | undefined;

  private savedPages: readonly (Uint8Array | null)[];
  private readonly isChanged: Uint8Array;
  private changedPages: number[] = [];
  private watchedEntries: number[] = [];
  private filledBuffers: { clear(): void }[] = [];

  constructor(readonly size: number) {
    this.bytes = new Uint8Array(size);
    this.data = new DataView(this.bytes.buffer);
    this.keys = new Uint8Array(size >>> BLOCK_SHIFT);
    this.watched = new Uint8Array(size);
    this.watchedData = new DataView(this.watched.buffer);
    this.watchedFrom = new Int32Array(size >>> BLOCK_SHIFT);
    this.watchedTo = new Int32Array(size >>> BLOCK_SHIFT);
    this.isChanged = new Uint8Array(size >>> PAGE_SHIFT);
    this.savedPages = new Array<null>(size >>> PAGE_SHIFT).fill(null);
  }

  read8(address: number): number {
    return this.bytes[this.checked(address, 1)];
  }

  read16(address: number): number {
    return this.data.getUint16(this.checked(address, 2));
  }

  read32(address: number): number {
    return this.data.getUint32(this.checked(address, 4));
  }

  readBytes(address: number, length: number): Uint8Array {
    return this.bytes.slice(this.checked(address, length), address + length);
  }

  write8(address: number, value: number): void {
    this.bytes[this.prepareStore(address, 1)] = value;
  }

  write16(address: number, value: number): void {
    this.data.setUint16(this.prepareStore(address, 2), value);
  }

  write32(address: number, value: number): void {
    this.data.setUint32(this.prepareStore(address, 4), value);
  }

  writeBytes(address: number, bytes: Uint8Array): void {
    if (bytes.length > 0) this.bytes.set(bytes, this.prepareStore(address, bytes.length));
  }

  /** The key byte: access key in the high four bits, then fetch protection, reference and change. */
  key(address: number): number {
    return this.keys[this.checked(address, 1) >>> BLOCK_SHIFT];
  }

  setKey(address: number, key: number): void {
    const old = this.key(address);
    this.keys[address >>> BLOCK_SHIFT] = key & KEY_BITS;
    const protectionChanged = (old ^ key) & KEY_BITS & ~USAGE_BITS;
    const usageReset = old & ~key & USAGE_BITS;
    if (protectionChanged | usageReset) this.forgetTranslations();
  }

  markChanged(address: number): void {
    const page = address >>> PAGE_SHIFT;
    if (this.isChanged[page] === 0) {
      this.isChanged[page] = 1;
      this.changedPages.push(page);
    }
  }

  /** Drops whatever was derived from bytes that are about to change. They must lie within one block. */
  noteStore(address: number, length: number): void {
    if (this.isNearWatched(address, length)) this.dropDerived(address, length);
  }

  private dropDerived(address: number, length: number): void {
    const reasons = this.reasonsToWatch(address, length);
    if (reasons & Watch.table) this.forgetTranslations();
    if (reasons & Watch.code) this.codeCache?.codeChanged(address, length);
  }

  watchesAny(address: number, length: number): boolean {
    return this.isNearWatched(address, length) && this.reasonsToWatch(address, length) !== 0;
  }

  watchCode(address: number, length: number): void {
    this.watch(address, length, Watch.code);
  }

  unwatchCode(block: number): void {
    for (let at = block * BLOCK_SIZE; at < (block + 1) * BLOCK_SIZE; at++) this.watched[at] &= ~Watch.code;
    if (this.reasonsToWatch(block * BLOCK_SIZE, BLOCK_SIZE) === 0) this.watchedTo[block] = 0;
  }

  /** A cached translation rests on this halfword of a segment or page table. */
  watchTableEntry(address: number): void {
    if (this.watched[address] & Watch.table) return;
    this.watch(address, 2, Watch.table);
    this.watchedEntries.push(address);
  }

  /** Registers a lookaside buffer that has just gained its first entry. */
  bufferFilled(buffer: { clear(): void }): void {
    this.filledBuffers.push(buffer);
  }

  /** Empties every processor's lookaside buffers. No program can tell: they never hold a stale entry. */
  forgetTranslations(): void {
    if (this.filledBuffers.length + this.watchedEntries.length === 0) return;
    for (const buffer of this.filledBuffers) buffer.clear();
    for (const address of this.watchedEntries) {
      this.watched[address] &= ~Watch.table;
      this.watched[address + 1] &= ~Watch.table;
    }
    this.filledBuffers = [];
    this.watchedEntries = [];
  }

  snapshot(): StorageSnapshot {
    if (this.changedPages.length > 0) {
      const pages = this.savedPages.slice();
      for (const page of this.changedPages) {
        pages[page] = this.bytes.slice(page << PAGE_SHIFT, (page + 1) << PAGE_SHIFT);
      }
      this.startTracking(pages);
    }
    return { pages: this.savedPages, keys: this.keys.slice() };
  }

  restore({ pages, keys }: StorageSnapshot): void {
    if (pages !== this.savedPages) {
      for (let page = 0; page < pages.length; page++) {
        if (pages[page] !== this.savedPages[page]) this.markChanged(page << PAGE_SHIFT);
      }
    }
    for (const page of this.changedPages) this.replacePage(page, pages[page]);
    this.keys.set(keys);
    this.startTracking(pages);
  }

  private watch(address: number, length: number, reason: number): void {
    const block = address >>> BLOCK_SHIFT;
    for (let at = address; at < address + length; at++) this.watched[at] |= reason;
    this.watchedFrom[block] =
      this.watchedTo[block] === 0 ? address : Math.min(address, this.watchedFrom[block]);
    this.watchedTo[block] = Math.max(address + length, this.watchedTo[block]);
  }

  private isNearWatched(address: number, length: number): boolean {
    const block = address >>> BLOCK_SHIFT;
    return address < this.watchedTo[block] && address + length > this.watchedFrom[block];
  }

  private reasonsToWatch(address: number, length: number): number {
    const { watched, watchedData } = this;
    const end = address + length;
    let reasons = 0;
    let at = address;
    for (; at + 4 <= end; at += 4) reasons |= watchedData.getInt32(at, true);
    for (; at < end; at++) reasons |= watched[at];
    reasons |= reasons >> 16;
    return (reasons | (reasons >> 8)) & 0xff;
  }

  private replacePage(page: number, contents: Uint8Array | null): void {
    const start = page << PAGE_SHIFT;
    if (contents === null) this.bytes.fill(0, start, start + PAGE_SIZE);
    else this.bytes.set(contents, start);
    for (let block = page * BLOCKS_PER_PAGE; block < (page + 1) * BLOCKS_PER_PAGE; block++) {
      this.codeCache?.blockReplaced(block);
    }
  }

  private startTracking(pages: readonly (Uint8Array | null)[]): void {
    for (const page of this.changedPages) this.isChanged[page] = 0;
    this.changedPages = [];
    this.savedPages = pages;
    // A page is marked as changed when a store first misses in a lookaside buffer.
    this.forgetTranslations();
  }

  private checked(address: number, length: number): number {
    if (!(address >= 0 && length >= 0 && address + length <= this.size)) {
      throw new ProgramCheck(ProgramCode.addressing, address);
    }
    return address;
  }

  private prepareStore(address: number, length: number): number {
    const end = this.checked(address, length) + length;
    for (let at = address; at < end;) {
      const next = Math.min(end, ((at >>> BLOCK_SHIFT) + 1) << BLOCK_SHIFT);
      this.markChanged(at);
      this.noteStore(at, next - at);
      at = next;
    }
    return address;
  }
}
