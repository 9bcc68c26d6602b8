import type { SourceLine } from './object-module.js';

/** A linked program, as plain data. Every offset is from the start of `text`. */
export interface LoadModule {
  readonly name: string;
  /** As it would be at address 0. */
  readonly text: Uint8Array;
  readonly entry: number;
  /** The address constants to which the load address must be added, or from which it must be subtracted. */
  readonly relocations: readonly { offset: number; length: number; isSubtracted: boolean }[];
  readonly sections: readonly { name: string; offset: number; length: number }[];
  /** Every name that other modules can refer to: the sections, and their ENTRY symbols. */
  readonly entries: readonly { name: string; offset: number }[];
  readonly labels: readonly { name: string; section: string; offset: number; length: number }[];
  /** In order of offset. */
  readonly lines: readonly (SourceLine & { offset: number })[];
}

/** Adds to the big-endian field at `offset`, dropping any carry out of it. */
export function addToField(text: Uint8Array, offset: number, length: number, amount: number): void {
  let carry = amount;
  for (let index = offset + length - 1; index >= offset; index--) {
    carry += text[index];
    text[index] = carry;
    carry >>= 8;
  }
}

/** The module's bytes as they must be to run at `address`. */
export function relocate(module: LoadModule, address: number): Uint8Array {
  const text = new Uint8Array(module.text);
  for (const { offset, length, isSubtracted } of module.relocations) {
    addToField(text, offset, length, isSubtracted ? -address : address);
  }
  return text;
}
