import type { Memory } from '../../isa/memory.js';

/** What a store replaced, as a number of `size` bytes or as bytes; or a way to undo something else. */
type Change = { memory: Memory; address: number; size: number; old: number | Uint8Array } | (() => void);

/** Remembers what an assist's stores replaced, so that the instruction can be nullified. */
export class Journal {
  /** Storage accesses so far, as a measure of the assist's work. */
  accesses = 0;
  private readonly changes: Change[] = [];

  /** The same storage, with every store noted here. */
  watch(memory: Memory): Memory {
    return new WatchedMemory(memory, this.changes, this);
  }

  note(undoStep: () => void): void {
    this.changes.push(undoStep);
  }

  undo(): void {
    for (const change of this.changes.splice(0).reverse()) {
      if (typeof change === 'function') change();
      else if (typeof change.old !== 'number') change.memory.writeBytes(change.address, change.old);
      else if (change.size === 1) change.memory.write8(change.address, change.old);
      else if (change.size === 2) change.memory.write16(change.address, change.old);
      else change.memory.write32(change.address, change.old);
    }
  }
}

class WatchedMemory implements Memory {
  constructor(
    private readonly memory: Memory,
    private readonly changes: Change[],
    private readonly meter: { accesses: number },
  ) {}

  read8(address: number): number {
    this.meter.accesses++;
    return this.memory.read8(address);
  }

  read16(address: number): number {
    this.meter.accesses++;
    return this.memory.read16(address);
  }

  read32(address: number): number {
    this.meter.accesses++;
    return this.memory.read32(address);
  }

  readBytes(address: number, length: number): Uint8Array {
    this.meter.accesses++;
    return this.memory.readBytes(address, length);
  }

  write8(address: number, value: number): void {
    this.meter.accesses++;
    const old = this.memory.read8(address);
    this.memory.write8(address, value);
    if (value !== old) this.changes.push({ memory: this.memory, address, size: 1, old });
  }

  write16(address: number, value: number): void {
    this.meter.accesses++;
    const old = this.memory.read16(address);
    this.memory.write16(address, value);
    if (value !== old) this.changes.push({ memory: this.memory, address, size: 2, old });
  }

  write32(address: number, value: number): void {
    this.meter.accesses++;
    const old = this.memory.read32(address);
    this.memory.write32(address, value);
    if (value !== old) this.changes.push({ memory: this.memory, address, size: 4, old });
  }

  writeBytes(address: number, bytes: Uint8Array): void {
    this.meter.accesses++;
    const old = this.memory.readBytes(address, bytes.length);
    this.memory.writeBytes(address, bytes);
    this.changes.push({ memory: this.memory, address, size: bytes.length, old });
  }
}
