import { toAddress } from './address.js';
import { hex } from './hex.js';

/** A program status word, as its two unsigned words. The functions here read the EC-mode format. */
export interface Psw {
  readonly high: number;
  readonly low: number;
}

/** Bits of the first word. */
export const PswBit = {
  per: 0x4000_0000,
  translation: 0x0400_0000,
  io: 0x0200_0000,
  external: 0x0100_0000,
  ecMode: 0x0008_0000,
  machineCheck: 0x0004_0000,
  wait: 0x0002_0000,
  problemState: 0x0001_0000,
  secondarySpace: 0x0000_8000,
} as const;

const KEY_SHIFT = 20;
const CONDITION_CODE_SHIFT = 12;
const PROGRAM_MASK_SHIFT = 8;

export interface PswParts {
  readonly address: number;
  readonly key: number;
  readonly problemState: boolean;
  /** Open to I/O and external interruptions. */
  readonly enabled: boolean;
}

/** A PSW as MVS runs with: EC mode, translation on, machine checks allowed. */
export function makePsw({ address, key, problemState, enabled }: PswParts): Psw {
  const always = PswBit.translation | PswBit.ecMode | PswBit.machineCheck;
  const masks = enabled ? PswBit.io | PswBit.external : 0;
  const state = problemState ? PswBit.problemState : 0;
  return { high: always | masks | state | (key << KEY_SHIFT), low: toAddress(address) };
}

export const pswAddress = (psw: Psw): number => toAddress(psw.low);
export const pswKey = (psw: Psw): number => (psw.high >>> KEY_SHIFT) & 0xf;
export const pswConditionCode = (psw: Psw): number => (psw.high >>> CONDITION_CODE_SHIFT) & 3;
export const pswProgramMask = (psw: Psw): number => (psw.high >>> PROGRAM_MASK_SHIFT) & 0xf;
export const isWait = (psw: Psw): boolean => (psw.high & PswBit.wait) !== 0;
export const isProblemState = (psw: Psw): boolean => (psw.high & PswBit.problemState) !== 0;

/** Enabled as MVS means it: for both I/O and external interruptions. */
export function isEnabled(psw: Psw): boolean {
  return (psw.high & PswBit.io) !== 0 && (psw.high & PswBit.external) !== 0;
}

export function withAddress(psw: Psw, address: number): Psw {
  return { high: psw.high, low: toAddress(address) };
}

export function withKey(psw: Psw, key: number): Psw {
  return { high: ((psw.high & ~(0xf << KEY_SHIFT)) | (key << KEY_SHIFT)) >>> 0, low: psw.low };
}

export function withBits(psw: Psw, bits: number, on: boolean): Psw {
  return { high: (on ? psw.high | bits : psw.high & ~bits) >>> 0, low: psw.low };
}

export function formatPsw(psw: Psw): string {
  return `${hex(psw.high, 8)} ${hex(psw.low, 8)}`;
}

/** Stops the processor for good, with a code for the operator where the address would be. */
export function disabledWaitPsw(code: number): Psw {
  return { high: PswBit.ecMode | PswBit.wait, low: code };
}
