/**
 * The inner loops of the storage-to-storage instructions, shared by handlers and translated code. Addresses are
 * absolute and already checked. Each acts as if on one byte at a time from the left, which overlap can reveal.
 * `| 0` spares the host its overflow checks, and little-endian access spares it swapping bytes that are only copied.
 */
import type { Storage } from '../storage.js';

/** Up to this length a loop beats the call into the host's own copy. */
const SHORT = 24;
const ZONES = 0xf0f0_f0f0 | 0;

export const Combine = { and: 0, or: 1, xor: 2, numerics: 3, zones: 4 } as const;

/** A target just past its source repeats the source's first bytes. */
export function moveBytes({ bytes, data }: Storage, to: number, from: number, length: number): void {
  const distance = to - from;
  if (length > SHORT && (distance <= 0 || distance >= length)) bytes.copyWithin(to, from, from + length);
  else if (length > SHORT && distance === 1) bytes.fill(bytes[from], to, to + length);
  else {
    let index = 0;
    if (distance <= 0 || distance >= 4) {
      for (; index + 4 <= length; index += 4)
        data.setInt32(to + index, data.getInt32(from + index, true), true);
    }
    for (; index < length; index++) bytes[to + index] = bytes[from + index];
  }
}

/** How many bytes are equal before the first that differs. */
export function matchingLength(
  { bytes, data }: Storage,
  first: number,
  second: number,
  length: number,
): number {
  const end = (first + length) | 0;
  let a = first;
  let b = second;
  for (; a <= end - 16; a = (a + 16) | 0, b = (b + 16) | 0) {
    const differences =
      (data.getInt32(a, true) ^ data.getInt32(b, true)) |
      (data.getInt32((a + 4) | 0, true) ^ data.getInt32((b + 4) | 0, true)) |
      (data.getInt32((a + 8) | 0, true) ^ data.getInt32((b + 8) | 0, true)) |
      (data.getInt32((a + 12) | 0, true) ^ data.getInt32((b + 12) | 0, true));
    if (differences !== 0) break;
  }
  for (; a < end && bytes[a] === bytes[b]; a = (a + 1) | 0) b = (b + 1) | 0;
  return a - first;
}

/** Works on one byte or on four at once. */
function combined(how: number, first: number, second: number): number {
  if (how === Combine.xor) return first ^ second;
  if (how === Combine.and) return first & second;
  if (how === Combine.or) return first | second;
  return how === Combine.zones ? (first & ~ZONES) | (second & ZONES) : (first & ZONES) | (second & ~ZONES);
}

/** Returns 1 if any bit of the result is on, which is the condition code of the logical instructions. */
export function combineBytes(
  { bytes, data }: Storage,
  to: number,
  from: number,
  length: number,
  how: number,
): number {
  const distance = (to - from) | 0;
  const end = (to + length) | 0;
  if (distance === 0 && how === Combine.xor && length > SHORT) {
    bytes.fill(0, to, end);
    return 0;
  }
  let anyBits = 0;
  let at = to;
  if (distance <= 0 || distance >= 4) {
    for (; at <= end - 4; at = (at + 4) | 0) {
      const result = combined(how, data.getInt32(at, true), data.getInt32((at - distance) | 0, true));
      data.setInt32(at, result, true);
      anyBits |= result;
    }
  }
  for (; at < end; at++) anyBits |= bytes[at] = combined(how, bytes[at], bytes[at - distance]);
  return anyBits === 0 ? 0 : 1;
}

export function translateBytes({ bytes }: Storage, field: number, table: number, length: number): void {
  const end = (field + length) | 0;
  for (let at = field; at < end; at = (at + 1) | 0) bytes[at] = bytes[(table + bytes[at]) | 0];
}

/** How many bytes come before the first whose entry in the table is not zero. */
export function scanBytes({ bytes }: Storage, field: number, table: number, length: number): number {
  const end = (field + length) | 0;
  let at = field;
  while (at < end && bytes[(table + bytes[at]) | 0] === 0) at = (at + 1) | 0;
  return at - field;
}
