import { ADDRESS_SPACE_SIZE } from '../isa/address.js';
import { BLOCK_SHIFT } from './architecture.js';
import type { Storage } from './storage.js';

/** A buffer has an entry for fetching from each block, and from here on one for storing. */
export const STORE_ENTRIES = ADDRESS_SPACE_SIZE >>> BLOCK_SHIFT;
/** What a view has until it needs a buffer of its own. Nothing is ever stored in it. */
export const NO_ENTRIES = new Int32Array(2 * STORE_ENTRIES);
/** Bounds the host memory that a guest can use up by switching among address spaces and keys. */
const MOST_BUFFERS = 64;

export interface BufferOwner {
  loseBuffer(): void;
}

/** The blocks that one view has been allowed to reach. */
export class LookasideBuffer {
  /** Zero, or one more than the distance from a block's address to its absolute address. */
  readonly entries = new Int32Array(2 * STORE_ENTRIES);
  private readonly filled: number[] = [];
  private isKnownToStorage = false;

  constructor(
    private readonly storage: Storage,
    private owner: BufferOwner,
  ) {}

  remember(index: number, distance: number): void {
    if (!this.isKnownToStorage) this.storage.bufferFilled(this);
    this.isKnownToStorage = true;
    this.filled.push(index);
    this.entries[index] = distance + 1;
  }

  /** For storage, which then forgets this buffer. */
  clear(): void {
    this.empty();
    this.isKnownToStorage = false;
  }

  handOver(owner: BufferOwner): void {
    this.owner.loseBuffer();
    this.owner = owner;
    this.empty();
  }

  private empty(): void {
    for (let index = this.filled.pop(); index !== undefined; index = this.filled.pop())
      this.entries[index] = 0;
  }
}

/** One processor's buffers. When they run out, views lose theirs in rotation. */
export class BufferPool {
  private readonly buffers: LookasideBuffer[] = [];
  private next = 0;

  constructor(private readonly storage: Storage) {}

  take(owner: BufferOwner): LookasideBuffer {
    const index = this.next;
    this.next = (index + 1) % MOST_BUFFERS;
    if (index < this.buffers.length) this.buffers[index].handOver(owner);
    else this.buffers.push(new LookasideBuffer(this.storage, owner));
    return this.buffers[index];
  }
}
