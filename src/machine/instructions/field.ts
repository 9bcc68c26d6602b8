import { ADDRESS_MASK } from '../../isa/address.js';
import { roomInBlock } from '../architecture.js';
import type { Processor } from '../processor.js';
import type { StorageView } from '../storage-view.js';

/**
 * An operand of up to 256 bytes, located in absolute storage. It lies in at most two blocks, which need not be
 * next to each other there. Locating it raises any access exception before the instruction has changed anything.
 */
export class Field {
  start = 0;
  /** How many of its bytes are in the first block. */
  split = 0;
  /** Where byte 0 would be if the field were all in its second block. */
  private restStart = 0;

  /** The absolute address of a byte. */
  at(index: number): number {
    return index < this.split ? this.start + index : this.restStart + index;
  }

  forFetch(view: StorageView, address: number, length: number): this {
    const split = (this.split = Math.min(length, roomInBlock(address)));
    this.start = view.locateFetch(address, split);
    if (split < length)
      this.restStart = view.locateFetch((address + split) & ADDRESS_MASK, length - split) - split;
    return this;
  }

  /** Marks the bytes as changed, so it must come after everything else that can fail. */
  forStore(cpu: Processor, address: number, length: number, view = cpu.view): this {
    const split = (this.split = Math.min(length, roomInBlock(address)));
    if (split === length) {
      this.start = view.locateStore(address, length);
      return this;
    }
    checkStore(view, address, length);
    this.start = view.admitStore(address, split);
    this.restStart = view.admitStore((address + split) & ADDRESS_MASK, length - split) - split;
    cpu.storage.noteStore(this.start, split);
    cpu.storage.noteStore(this.restStart + split, length - split);
    return this;
  }
}

/** Throws what storing up to 256 bytes would, but changes nothing. */
export function checkStore(view: StorageView, address: number, length: number): void {
  view.checkStore(address);
  const room = roomInBlock(address);
  if (room < length) view.checkStore((address + room) & ADDRESS_MASK);
}

// Scratch space. No instruction keeps them past its own end, and allocating would cost more than most instructions do.
export const firstField = new Field();
export const secondField = new Field();
