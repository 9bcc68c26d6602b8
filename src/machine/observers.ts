import type { Processor } from './processor.js';

export type InterruptionKind = 'restart' | 'external' | 'svc' | 'program' | 'machine-check' | 'io';

/** Observers only look; the one thing that they may do to a run is `machine.halt()`. */
export interface Observer {
  /** Before each instruction. Slows the machine. */
  instruction?(cpu: Processor, address: number): void;
  /** Before each operand access, an assist's included, once for each 2K block that it touches. Slows the machine. */
  access?(cpu: Processor, absoluteAddress: number, length: number, isStore: boolean): void;
  /** After the PSWs are swapped. The code is the device for I/O, and the first word of a machine check's code. */
  interruption?(cpu: Processor, kind: InterruptionKind, code: number): void;
  /** Before a SIGP order is carried out. */
  signal?(from: Processor, to: Processor, order: number): void;
}

export class Observers implements Observer {
  watchesInstructions = false;
  watchesAccess = false;
  private all: readonly Observer[] = [];

  add(observer: Observer): () => void {
    this.replace([...this.all, observer]);
    return () => this.replace(this.all.filter((other) => other !== observer));
  }

  instruction(cpu: Processor, address: number): void {
    for (const observer of this.all) observer.instruction?.(cpu, address);
  }

  access(cpu: Processor, absoluteAddress: number, length: number, isStore: boolean): void {
    // Looking at storage between runs is not the guest's doing.
    if (cpu.machine.clock.running !== cpu) return;
    for (const observer of this.all) observer.access?.(cpu, absoluteAddress, length, isStore);
  }

  interruption(cpu: Processor, kind: InterruptionKind, code: number): void {
    for (const observer of this.all) observer.interruption?.(cpu, kind, code);
  }

  signal(from: Processor, to: Processor, order: number): void {
    for (const observer of this.all) observer.signal?.(from, to, order);
  }

  private replace(all: readonly Observer[]): void {
    this.all = all;
    this.watchesInstructions = all.some((observer) => observer.instruction !== undefined);
    this.watchesAccess = all.some((observer) => observer.access !== undefined);
  }
}
