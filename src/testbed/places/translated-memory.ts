import type { Memory } from '../../isa/memory.js';

/** Absolute storage as seen through a mapping of addresses, a byte at a time. */
export function translatedMemory(storage: Memory, toAbsolute: (address: number) => number): Memory {
  const addresses = (start: number, length: number): number[] =>
    Array.from({ length }, (_, index) => toAbsolute(start + index));
  const read = (start: number, length: number): number =>
    addresses(start, length).reduce((value, address) => value * 0x100 + storage.read8(address), 0);
  const write = (start: number, length: number, value: number): void =>
    addresses(start, length).forEach((address, index) =>
      storage.write8(address, (value >>> (8 * (length - 1 - index))) & 0xff),
    );
  return {
    read8: (address) => read(address, 1),
    read16: (address) => read(address, 2),
    read32: (address) => read(address, 4),
    readBytes: (start, length) =>
      Uint8Array.from(addresses(start, length), (address) => storage.read8(address)),
    write8: (address, value) => write(address, 1, value),
    write16: (address, value) => write(address, 2, value),
    write32: (address, value) => write(address, 4, value),
    writeBytes: (start, bytes) =>
      addresses(start, bytes.length).forEach((address, index) => storage.write8(address, bytes[index])),
  };
}
