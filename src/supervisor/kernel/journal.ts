import type { Memory } from '../../isa/memory.js';

/** Remembers what an assist's stores replaced, so that the instruction can be nullified. */
export class Journal {
  private readonly undoSteps: (() => void)[] = [];

  /** The same storage, with every store noted here. */
  watch(memory: Memory): Memory {
    return new WatchedMemory(memory, this.undoSteps);
  }

  note(undoStep: () => void): void {
    this.undoSteps.push(undoStep);
  }

  undo(): void {
    for (const step of this.undoSteps.splice(0).reverse()) step();
  }
}

class WatchedMemory implements Memory {
  constructor(
    private readonly memory: Memory,
    private readonly undoSteps: (() => void)[],
  ) {}

  read8(address: number): number {
    return this.memory.read8(address);
  }

  read16(address: number): number {
    return this.memory.read16(address);
  }

  read32(address: number): number {
    return this.memory.read32(address);
  }

  readBytes(address: number, length: number): Uint8Array {
    return this.memory.readBytes(address, length);
  }

  write8(address: number, value: number): void {
    const old = this.memory.read8(address);
    this.memory.write8(address, value);
    this.undoSteps.push(() => this.memory.write8(address, old));
  }

  write16(address: number, value: number): void {
    const old = this.memory.read16(address);
    this.memory.write16(address, value);
    this.undoSteps.push(() => this.memory.write16(address, old));
  }

  write32(address: number, value: number): void {
    const old = this.memory.read32(address);
    this.memory.write32(address, value);
    this.undoSteps.push(() => this.memory.write32(address, old));
  }

  writeBytes(address: number, bytes: Uint8Array): void {
    const old = this.memory.readBytes(address, bytes.length);
    this.memory.writeBytes(address, bytes);
    this.undoSteps.push(() => this.memory.writeBytes(address, old));
  }
}
