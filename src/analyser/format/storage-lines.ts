import type { DumpStorage } from '../../dump/index.js';
import { PAGE_SIZE } from '../../isa/address.js';
import { disassemble } from '../../isa/disassemble.js';
import { printable } from '../../isa/ebcdic.js';
import { hexBytes } from '../../isa/hex.js';
import { instructionLength } from '../../isa/instructions.js';
import { formatAddress, formatWord } from '../location.js';

const LINE_BYTES = 16;
const HEX_WIDTH = 35;

export interface StorageRun {
  readonly address: number;
  readonly length: number;
  /** Undefined where the storage is not in the dump. */
  readonly bytes?: Uint8Array;
}

/** Cuts a range into the parts that were dumped and the parts that were not. */
export function storageRuns(storage: DumpStorage, start: number, length: number): StorageRun[] {
  const runs: { address: number; length: number; present: boolean }[] = [];
  for (let address = start; address < start + length;) {
    const page = storage.page(address);
    const step = page?.known ? 1 : Math.min(start + length - address, PAGE_SIZE - (address % PAGE_SIZE));
    const present = page !== undefined && page.known?.[address % PAGE_SIZE] !== 0;
    const last = runs.at(-1);
    if (last?.present === present) last.length += step;
    else runs.push({ address, length: step, present });
    address += step;
  }
  return runs.map(({ address, length: size, present }) => ({
    address,
    length: size,
    bytes: present ? storage.readBytes(address, size) : undefined,
  }));
}

export const hexWords = (bytes: Uint8Array): string => hexBytes(bytes).replace(/.{8}(?=.)/g, '$& ');

const range = (address: number, length: number): string =>
  `${formatAddress(address)}:${formatAddress(address + length - 1)}`;

/** Hex with EBCDIC beside it. Lines that repeat are folded. */
export function hexLines({ address, length, bytes }: StorageRun): string[] {
  if (!bytes) return [`${range(address, length)}  not in the dump`];
  const lines: string[] = [];
  const slice = (offset: number): Uint8Array => bytes.subarray(offset, offset + LINE_BYTES);
  for (let offset = 0; offset < length;) {
    const line = slice(offset);
    lines.push(
      `${formatAddress(address + offset)}  ${hexWords(line).padEnd(HEX_WIDTH)}  *${printable(line)}*`,
    );
    const next = (offset += LINE_BYTES);
    while (offset + LINE_BYTES <= length && slice(offset).every((byte, index) => byte === line[index])) {
      offset += LINE_BYTES;
    }
    if (offset > next) lines.push(`${range(address + next, offset - next)}  same as above`);
  }
  return lines;
}

export interface ListedInstruction {
  readonly address: number;
  readonly length: number;
  readonly hex: string;
  readonly text: string;
}

export function instructionAt(storage: DumpStorage, address: number): ListedInstruction | undefined {
  if (!storage.has(address)) return undefined;
  const length = instructionLength(storage.read8(address));
  if (!storage.has(address, length)) return undefined;
  const bytes = storage.readBytes(address, length);
  return { address, length, hex: hexBytes(bytes), text: disassemble(bytes).text };
}

/** On one line and without the padding of a listing: `AP 12(4,12),16(2,12)`. */
export const compactInstruction = ({ text }: ListedInstruction): string => text.replace(/ +/, ' ');

export function registerLines(label: string, registers: readonly number[]): string[] {
  return [0, 8]
    .filter((first) => first < registers.length)
    .map(
      (first) =>
        `${`${label} ${first}-${first + 7}`.padEnd(9)} ${registers
          .slice(first, first + 8)
          .map(formatWord)
          .join(' ')}`,
    );
}
