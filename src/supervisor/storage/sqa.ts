import { storageMap } from '../../layouts/index.js';

export const REAL_STORAGE_BYTES = 8 * 1024 * 1024;

/** The SQA lies at the top of real storage, in order, so a table in it is contiguous by either address. */
const SQA_DISPLACEMENT = storageMap.sqa.end - REAL_STORAGE_BYTES;

export function sqaToReal(address: number): number {
  return address - SQA_DISPLACEMENT;
}

export function realToSqa(address: number): number {
  return address + SQA_DISPLACEMENT;
}

export function liesInSqa(address: number, length: number): boolean {
  return address >= storageMap.sqa.start && address + length <= storageMap.sqa.end;
}
