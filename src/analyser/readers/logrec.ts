import type { DumpedError } from '../../dump/index.js';
import { roundUp } from '../../isa/address.js';
import { printable } from '../../isa/ebcdic.js';
import { hex } from '../../isa/hex.js';
import type { Memory } from '../../isa/memory.js';
import type { Psw } from '../../isa/psw.js';
import {
  CchRecord,
  Cvt,
  DdrRecord,
  ErrorId,
  MachineCheckRecord,
  MihRecord,
  ObrRecord,
  RecordHeader,
  RecordingBuffer,
  RecordingEntry,
  Rtct,
  Sdwa,
  SoftwareRecord,
} from '../../layouts/index.js';
import type { View } from '../../layouts/index.js';
import { listReader } from '../analysis.js';
import type { Analysis } from '../analysis.js';
import { formatAddress } from '../location.js';
import { link, Walker } from '../walk.js';
import { flagsOn, within } from './flags.js';
import { readCvt } from './system.js';

interface RecordBase {
  readonly address: number;
  readonly length: number;
  readonly recordType: number;
  readonly time: bigint;
  /** Whether it has reached SYS1.LOGREC. */
  readonly written: boolean;
  readonly errorId?: { sequence: number; processor: number; asid: number; time: number };
}

export interface SoftwareError extends RecordBase {
  readonly kind: 'software';
  readonly job: string;
  readonly asid: number;
  readonly error: DumpedError;
  /** The program that was running, if it had been fetched from a library. */
  readonly program?: { readonly name: string; readonly entry: number };
  /** The names that the recovery routine gave. */
  readonly module: string;
  readonly section: string;
  readonly recoveryRoutine: string;
  readonly flags: readonly string[];
  readonly retried: boolean;
  readonly retryAddress: number;
  /** What the recovery routine asked for, such as locks to be freed. */
  readonly requests: readonly string[];
  readonly variableArea: Uint8Array;
  readonly variableAreaIsText: boolean;
}

export interface MachineCheck extends RecordBase {
  readonly kind: 'machine-check';
  readonly processor: number;
  readonly code: bigint;
  readonly psw: Psw;
  readonly gr: readonly number[];
  readonly failingAddress: number;
  readonly waitCode: number;
  /** It damaged the work that was running, or the processor. */
  readonly hard: boolean;
  readonly flags: readonly string[];
}

export interface OtherRecord extends RecordBase {
  readonly kind: 'device' | 'missing-interrupt' | 'channel-check' | 'swap' | 'lost-records' | 'other';
  /** The name of the model that formats it. */
  readonly structure?: string;
  readonly job?: string;
  readonly description: string;
}

export type LogrecRecord = SoftwareError | MachineCheck | OtherRecord;

const { machineCheck, abend, programCheck, restartKey, hardwareError, lostRecords } = RecordHeader.constants;
const SOFTWARE_TYPES = [abend, programCheck, restartKey, hardwareError].map(({ value }) => value);
/** STIDP gives the processor's address in the first digit of its serial number. */
const PROCESSOR_DIGIT_SHIFT = 52n;

export function errorIn(sdwa: View<typeof Sdwa>): DumpedError {
  return {
    completionCode: sdwa.completionCode,
    psw: sdwa.errorPsw,
    gr: sdwa.errorRegisters,
    instructionLength: sdwa.errorLength,
    interruptionCode: sdwa.errorCode,
    translationAddress: sdwa.translationAddress,
  };
}

function readSoftware(memory: Memory, base: RecordBase): SoftwareError {
  const sdwa = Sdwa.at(memory, base.address + SoftwareRecord.size);
  const { errorFlags, machineCheckDamage, requests } = Sdwa.fields;
  const isNamed = /^[A-Z$#@][\w$#@]*$/.test(sdwa.programName);
  return {
    ...base,
    kind: 'software',
    job: SoftwareRecord.at(memory, base.address).jobName,
    asid: base.errorId?.asid ?? sdwa.asid,
    error: { ...errorIn(sdwa), sequence: base.errorId?.sequence },
    program: isNamed ? { name: sdwa.programName, entry: sdwa.programEntry } : undefined,
    module: sdwa.moduleName,
    section: sdwa.sectionName,
    recoveryRoutine: sdwa.routineName,
    flags: [errorFlags, machineCheckDamage].flatMap((field) => flagsOn(Sdwa, sdwa, within(field))),
    retried: sdwa.decision === Sdwa.constants.retry.value,
    retryAddress: sdwa.retryAddress,
    requests: flagsOn(Sdwa, sdwa, within(requests)),
    variableArea: memory.readBytes(sdwa.addressOf('variableArea'), sdwa.variableLength),
    variableAreaIsText: sdwa.variableInText,
  };
}

function readMachineCheck(memory: Memory, base: RecordBase): MachineCheck {
  const record = MachineCheckRecord.at(memory, base.address);
  return {
    ...base,
    kind: 'machine-check',
    // After ACR the survivor makes the record, and only the error id names the processor that failed.
    processor:
      (base.errorId?.processor ??
        Number(RecordHeader.at(memory, base.address).processorId >> PROCESSOR_DIGIT_SHIFT)) & 0xf,
    code: record.code,
    psw: record.oldPsw,
    gr: record.registers,
    failingAddress: record.failingAddress,
    waitCode: record.waitCode,
    hard: record.hardFlags !== 0 || record.terminalFlags !== 0,
    flags: flagsOn(MachineCheckRecord, record),
  };
}

function readOther(memory: Memory, base: RecordBase): OtherRecord {
  const { address, recordType } = base;
  if (recordType === ObrRecord.constants.type.value) {
    const { job, deviceAddress, isTemporary, sense, retries } = ObrRecord.at(memory, address);
    const description = `${isTemporary ? 'temporary' : 'permanent'} error on device ${hex(deviceAddress, 3)}, sense ${hex(sense[0], 2)}${hex(sense[1], 2)}, ${retries} retries`;
    return { ...base, kind: 'device', structure: ObrRecord.name, job, description };
  }
  if (recordType === MihRecord.constants.type.value) {
    const { job, deviceName } = MihRecord.at(memory, address);
    return {
      ...base,
      kind: 'missing-interrupt',
      structure: MihRecord.name,
      job,
      description: `missing interruption from device ${deviceName}`,
    };
  }
  if (recordType === CchRecord.constants.type.value)
    return { ...base, kind: 'channel-check', structure: CchRecord.name, description: 'channel check' };
  if (recordType === DdrRecord.constants.type.value)
    return {
      ...base,
      kind: 'swap',
      structure: DdrRecord.name,
      description: 'a volume was swapped to another device',
    };
  if (recordType !== lostRecords.value)
    return { ...base, kind: 'other', description: `record of type ${hex(recordType, 2)}` };
  return {
    ...base,
    kind: 'lost-records',
    description: `${memory.read8(address + RecordHeader.size)} records were lost`,
  };
}

function readRecord(memory: Memory, address: number, length: number, written: boolean): LogrecRecord {
  const { type, timeOfDay, hasErrorId } = RecordHeader.at(memory, address);
  const isSoftware = SOFTWARE_TYPES.includes(type);
  const { sequence, processor, asid, time } = ErrorId.at(memory, address + length - ErrorId.size);
  const errorId =
    hasErrorId && (isSoftware || type === machineCheck.value)
      ? { sequence, processor, asid, time }
      : undefined;
  const base = { address, length, recordType: type, time: timeOfDay, written, errorId };
  return isSoftware
    ? readSoftware(memory, base)
    : type === machineCheck.value
      ? readMachineCheck(memory, base)
      : readOther(memory, base);
}

function findBuffer(analysis: Analysis): View<typeof RecordingBuffer> | undefined {
  const cvt = readCvt(analysis);
  const walker = new Walker(analysis);
  const rtct = cvt && walker.follow(Rtct, link(Cvt, cvt, 'rtct'));
  return rtct && walker.follow(RecordingBuffer, link(Rtct, rtct, 'recordingBuffer'));
}

/** The records in the LOGREC buffer, oldest first. */
export const readLogrec = listReader('The LOGREC buffer', (analysis): LogrecRecord[] => {
  const buffer = findBuffer(analysis);
  if (!buffer) return [];
  const { memory, start, end } = buffer;
  const records: (LogrecRecord | undefined)[] = [];
  let address = buffer.oldest;
  for (let left = Math.min(buffer.entryCount, RecordingBuffer.constants.bufferSize.value); left > 0; left--) {
    if (address === end) address = start;
    const entry = RecordingEntry.at(memory, address);
    const record = address + RecordingEntry.size;
    const fits =
      address >= start &&
      record <= end &&
      (entry.filler || (entry.recordLength >= RecordHeader.size && record + entry.recordLength <= end));
    if (!fits) {
      const message = `The LOGREC buffer at ${formatAddress(buffer.address)} has no sound entry at ${formatAddress(address)}. Later records cannot be found.`;
      analysis.report({ kind: 'bad-block', message, block: RecordingEntry.name, address });
      break;
    }
    if (!entry.filler)
      records.push(
        analysis.attempt('A LOGREC record', () =>
          readRecord(memory, record, entry.recordLength, !entry.unwritten),
        ),
      );
    address = entry.filler ? start : record + roundUp(entry.recordLength, RecordingEntry.size);
  }
  return records.filter((record) => record !== undefined);
});

export const variableAreaText = ({ variableArea }: SoftwareError): string =>
  printable(variableArea).trimEnd();
