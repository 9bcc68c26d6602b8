import type { DumpStorage } from '../dump/index.js';
import { ADDRESS_SPACE_SIZE, PAGE_SIZE, roundDown } from '../isa/address.js';

export interface Search {
  readonly value: Uint8Array;
  /** Only the bits that are on here are compared. */
  readonly mask?: Uint8Array;
  readonly boundary?: number;
  readonly start?: number;
  readonly end?: number;
}

/** The addresses at which a value appears, lowest first. Storage that was not dumped is skipped. */
export function* searchStorage(storage: DumpStorage, search: Search): Generator<number> {
  const { value, mask, boundary = 1, start = 0, end = ADDRESS_SPACE_SIZE } = search;
  const agrees = (byte: number, index: number): boolean =>
    ((byte ^ value[index]) & (mask?.[index] ?? 0xff)) === 0;
  const matchesAt = (address: number): boolean =>
    address + value.length <= end &&
    storage.has(address, value.length) &&
    value.every((_, index) => agrees(storage.read8(address + index), index));
  // Looking first for a byte that is not zero passes quickly over empty storage.
  const anchor = Math.max(
    0,
    value.findIndex((byte, index) => (byte & (mask?.[index] ?? 0xff)) !== 0),
  );

  for (let page = roundDown(start, PAGE_SIZE); page < end; page += PAGE_SIZE) {
    const bytes = storage.page(page)?.bytes ?? [];
    for (let offset = 0; offset < bytes.length; offset++) {
      if (!agrees(bytes[offset], anchor)) continue;
      const address = page + offset - anchor;
      if (address >= start && address % boundary === 0 && matchesAt(address)) yield address;
    }
  }
}
