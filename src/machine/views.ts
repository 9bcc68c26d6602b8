import type { Memory } from '../isa/memory.js';
import type { Processor } from './processor.js';
import { StorageView } from './storage-view.js';

/** Bounds the host memory that a guest can use up by loading ever new values into CR1. */
const MOST_SPACES = 4096;
const KEYS = 16;

/** One address space's views, by key. */
export class Space {
  private readonly views = new Array<StorageView | undefined>(KEYS).fill(undefined);

  constructor(
    private readonly cpu: Processor,
    readonly segmentTable: number | undefined,
    private readonly isSecondary: boolean,
  ) {}

  withKey(key: number): StorageView {
    return this.views[key] ?? this.create(key);
  }

  private create(key: number): StorageView {
    const { segmentTable, isSecondary } = this;
    const view = new StorageView(this.cpu, { segmentTable, isSecondary, key, isProtected: true });
    this.views[key] = view;
    return view;
  }
}

/** The address spaces that a processor has used, kept so that switching back to one costs nothing. */
export class Spaces {
  private readonly known = new Map<number, Space>();

  constructor(
    private readonly cpu: Processor,
    private readonly isSecondary: boolean,
  ) {}

  get(segmentTable: number): Space {
    let space = this.known.get(segmentTable | 0);
    if (space === undefined) {
      if (this.known.size === MOST_SPACES) this.known.clear();
      space = new Space(this.cpu, segmentTable | 0, this.isSecondary);
      this.known.set(segmentTable | 0, space);
    }
    return space;
  }
}

/** A Memory that chooses its view afresh at each access, since an assist may change the PSW or CR1 between two. */
export class FollowingMemory implements Memory {
  constructor(
    private readonly cpu: Processor,
    private readonly key?: number,
    private readonly segmentTable?: number,
  ) {}

  read8(address: number): number {
    return this.view().read8(address);
  }

  read16(address: number): number {
    return this.view().read16(address);
  }

  read32(address: number): number {
    return this.view().read32(address);
  }

  readBytes(address: number, length: number): Uint8Array {
    return this.view().readBytes(address, length);
  }

  write8(address: number, value: number): void {
    this.view().write8(address, value);
  }

  write16(address: number, value: number): void {
    this.view().write16(address, value);
  }

  write32(address: number, value: number): void {
    this.view().write32(address, value);
  }

  writeBytes(address: number, bytes: Uint8Array): void {
    this.view().writeBytes(address, bytes);
  }

  private view(): StorageView {
    const { cpu, key, segmentTable } = this;
    cpu.controlRegistersChanged();
    if (key === undefined && segmentTable === undefined) return cpu.view;
    const space = segmentTable === undefined ? cpu.currentSpace() : cpu.primarySpaces.get(segmentTable);
    return space.withKey((key ?? cpu.key) & 0xf);
  }
}
