/** The formats that programs and System/370 channels share. */
import type { Memory } from './memory.js';

export const UnitStatus = {
  attention: 0x80,
  statusModifier: 0x40,
  controlUnitEnd: 0x20,
  busy: 0x10,
  channelEnd: 0x08,
  deviceEnd: 0x04,
  unitCheck: 0x02,
  unitException: 0x01,
} as const;

export const NORMAL_END = UnitStatus.channelEnd | UnitStatus.deviceEnd;

export const ChannelStatus = {
  programControlled: 0x80,
  incorrectLength: 0x40,
  programCheck: 0x20,
  protectionCheck: 0x10,
  dataCheck: 0x08,
  controlCheck: 0x04,
  interfaceControlCheck: 0x02,
  chainingCheck: 0x01,
} as const;

/** Sense byte 0, which means the same on every device. */
export const Sense = {
  commandReject: 0x80,
  interventionRequired: 0x40,
  busOutCheck: 0x20,
  equipmentCheck: 0x10,
  dataCheck: 0x08,
  overrun: 0x04,
} as const;

/** Sense byte 1 of a disk. */
export const DiskSense = { trackOverrun: 0x40, endOfCylinder: 0x20, noRecordFound: 0x08 } as const;

export const Command = {
  write: 0x01,
  read: 0x02,
  noOperation: 0x03,
  sense: 0x04,
  transferInChannel: 0x08,
} as const;
export const ConsoleCommand = { writeLine: 0x09, readInquiry: 0x0a, alarm: 0x0b } as const;
export const DiskCommand = {
  writeData: 0x05,
  readData: 0x06,
  seek: 0x07,
  writeKeyAndData: 0x0d,
  readKeyAndData: 0x0e,
  readCount: 0x12,
  recalibrate: 0x13,
  writeRecord: 0x1d,
  readRecord: 0x1e,
  setFileMask: 0x1f,
  setSector: 0x23,
  searchIdEqual: 0x31,
  release: 0x94,
  reserve: 0xb4,
} as const;
export const TapeCommand = {
  rewind: 0x07,
  unload: 0x0f,
  eraseGap: 0x17,
  writeTapeMark: 0x1f,
  backspaceBlock: 0x27,
  backspaceFile: 0x2f,
  forwardSpaceBlock: 0x37,
  forwardSpaceFile: 0x3f,
} as const;

export const CcwFlag = {
  chainData: 0x80,
  chainCommand: 0x40,
  suppressLength: 0x20,
  skip: 0x10,
  interruptNow: 0x08,
  indirect: 0x04,
  mustBeZero: 0x03,
} as const;

/** A channel command word: one step of a channel program. */
export interface Ccw {
  readonly command: number;
  readonly address: number;
  readonly flags: number;
  readonly count: number;
}
export const CCW_SIZE = 8;
/** Each word of an indirect data address list covers storage up to the next such boundary. */
export const INDIRECT_BLOCK_SIZE = 2048;

export function readCcw(memory: Memory, address: number): Ccw {
  const first = memory.read32(address);
  const second = memory.read32(address + 4);
  return { command: first >>> 24, address: first & 0xffffff, flags: second >>> 24, count: second & 0xffff };
}

export function writeCcw(memory: Memory, address: number, ccw: Ccw): void {
  memory.write32(address, ((ccw.command << 24) | ccw.address) >>> 0);
  memory.write32(address + 4, ((ccw.flags << 24) | ccw.count) >>> 0);
}

export function isTransferInChannel(ccw: Ccw): boolean {
  return (ccw.command & 0x0f) === Command.transferInChannel;
}

/** Read and sense commands are even; write and control commands are odd. */
export function isInputCommand(command: number): boolean {
  return (command & 1) === 0;
}

/** A channel status word: how an operation ended. */
export interface Csw {
  readonly key: number;
  /** Eight past the last CCW used. */
  readonly ccwAddress: number;
  readonly unitStatus: number;
  readonly channelStatus: number;
  readonly residualCount: number;
}

export function readCsw(memory: Memory, address: number): Csw {
  const { command, address: ccwAddress, flags, count } = readCcw(memory, address);
  const channelStatus = memory.read8(address + 5);
  return { key: command >>> 4, ccwAddress, unitStatus: flags, channelStatus, residualCount: count };
}

export function writeCsw(memory: Memory, address: number, csw: Csw): void {
  memory.write32(address, ((csw.key << 28) | csw.ccwAddress) >>> 0);
  memory.write32(address + 4, ((csw.unitStatus << 24) | (csw.channelStatus << 16) | csw.residualCount) >>> 0);
}

/** Where the channels keep their words in each processor's low storage. */
export const ChannelLocation = {
  csw: 0x40,
  cswStatus: 0x44,
  caw: 0x48,
  channelId: 0xa8,
  logout: 0xb0,
} as const;
