import { toAddress } from '../isa/address.js';
import type { Processor } from './processor.js';

export type BreakpointTest = (cpu: Processor) => boolean;

/** The filter is indexed by the low bits of an address. */
export const FILTER_MASK = 0xffff;

/** Virtual addresses at which a run stops, before the instruction there. */
export class Breakpoints {
  /** Nonzero where there may be a breakpoint, so that most instructions need no look-up. */
  readonly filter = new Uint16Array(FILTER_MASK + 1);
  /** Changes whenever the set of addresses does. */
  version = 0;
  private readonly byAddress = new Map<number, readonly { test?: BreakpointTest }[]>();

  constructor(private readonly onChange: () => void) {}

  /** Returns a function that removes the breakpoint. */
  add(virtualAddress: number, test?: BreakpointTest): () => void {
    const address = toAddress(virtualAddress);
    const entry = { test };
    const entries = (): readonly { test?: BreakpointTest }[] => this.byAddress.get(address) ?? [];
    this.replace(address, [...entries(), entry]);
    return () =>
      this.replace(
        address,
        entries().filter((other) => other !== entry),
      );
  }

  has(address: number): boolean {
    return this.filter[address & FILTER_MASK] !== 0 && this.byAddress.has(address);
  }

  /** Every test is called, so that each can count its own arrivals. */
  stops(cpu: Processor, address: number): boolean {
    let stops = false;
    for (const { test } of this.byAddress.get(address) ?? []) stops = (test?.(cpu) ?? true) || stops;
    return stops;
  }

  private replace(address: number, entries: readonly { test?: BreakpointTest }[]): void {
    const change = Number(entries.length > 0) - Number(this.byAddress.has(address));
    if (entries.length > 0) this.byAddress.set(address, entries);
    else this.byAddress.delete(address);
    this.filter[address & FILTER_MASK] += change;
    if (change === 0) return;
    this.version++;
    this.onChange();
  }
}
