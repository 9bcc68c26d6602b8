import { MachineCheckBit as Bit } from '../../isa/machine-check.js';
import {
  MachineCheckRecord,
  ProcessorWorkArea,
  Psa,
  RecordHeader,
  type PccaView,
  type View,
} from '../../layouts/index.js';
import { systemCompletion, type Context } from '../kernel/context.js';
import { addRecord } from '../logrec/buffer.js';
import { newErrorId, readErrorId, writeErrorId } from '../logrec/error-id.js';
import { asSdwaFields, type Failure, type SdwaView } from '../recovery/failure.js';
import { allocateSqa } from '../storage/system-storage.js';

export type RecordView = View<typeof MachineCheckRecord>;
export type WorkAreaView = View<typeof ProcessorWorkArea>;

const DEFAULT_CACHE_LIMIT = 3;
const HARDWARE_ERROR = 0x0f3;
const PSW_VALID =
  Bit.pswModeValid |
  Bit.pswMasksAndKeyValid |
  Bit.programMaskAndConditionCodeValid |
  Bit.instructionAddressValid;
const REGISTERS_VALID = Bit.generalRegistersValid | Bit.floatingRegistersValid;
export const STATUS_VALID = PSW_VALID | REGISTERS_VALID | Bit.controlRegistersValid;

export function createWorkArea(context: Context, pcca: PccaView): void {
  const work = ProcessorWorkArea.initialise(context.memory, allocateSqa(context, ProcessorWorkArea.size));
  work.cacheLimit = DEFAULT_CACHE_LIMIT;
  pcca.machineCheckWork = work.address;
  pcca.machineCheckRecord = allocateSqa(context, MachineCheckRecord.size);
}

export const workAreaOf = (pcca: PccaView): WorkAreaView =>
  ProcessorWorkArea.at(pcca.memory, pcca.machineCheckWork);

/** The record of a processor's last machine check. */
export const recordOf = (pcca: PccaView): RecordView =>
  MachineCheckRecord.at(pcca.memory, pcca.machineCheckRecord);

export const hasAll = ({ code }: RecordView, bits: bigint): boolean => (code & bits) === bits;
export const hasAny = ({ code }: RecordView, bits: bigint): boolean => (code & bits) !== 0n;

/** Only the SDWA's machine check fields are there to be used. */
export function damageReportOf(pcca: PccaView): SdwaView {
  return asSdwaFields(pcca.memory, workAreaOf(pcca).addressOf('hardware'), 'damageStart');
}

/** Starts a processor's record and damage report afresh. */
export function clearRecord(pcca: PccaView): RecordView {
  workAreaOf(pcca).hardware = new Uint8Array(0);
  return Object.assign(MachineCheckRecord.initialise(pcca.memory, pcca.machineCheckRecord), {
    length: MachineCheckRecord.size,
  });
}

/** Copies what the hardware has just stored in this processor's PSA. */
export function captureLogout({ pcca, psa, memory }: Context): RecordView {
  const record = clearRecord(pcca);
  const length = MachineCheckRecord.size - MachineCheckRecord.fields.code.offset;
  memory.writeBytes(record.addressOf('code'), memory.readBytes(Psa.fields.machineCheckCode.offset, length));
  record.oldPsw = psa.machineCheckOldPsw;
  return record;
}

function recordBody(record: RecordView): Uint8Array {
  return record.memory.readBytes(
    record.address + RecordHeader.size,
    MachineCheckRecord.size - RecordHeader.size,
  );
}

/** No recovery follows, so the record has no error id. */
export function recordSoftError(context: Context, pcca: PccaView): void {
  addRecord(context, RecordHeader.constants.machineCheck.value, recordBody(recordOf(pcca)));
}

/** Records the error under a new id, and completes the report that recovery routines will get. */
export function recordHardError(context: Context, pcca: PccaView): void {
  const record = recordOf(pcca);
  const id = newErrorId(context, context.psa.logicalProcessor);
  writeErrorId(context.memory, workAreaOf(pcca).addressOf('errorId'), id);
  const recorded = addRecord(context, RecordHeader.constants.machineCheck.value, recordBody(record), id);
  Object.assign(damageReportOf(pcca), {
    notRecorded: !recorded,
    timeValid: true,
    machineCheckTime: context.cpu.timeOfDay(),
    instructionFailure: record.processingDamage,
    registersUnreliable: !hasAll(record, REGISTERS_VALID),
    floatingUnreliable: !hasAll(record, Bit.floatingRegistersValid),
    pswUnreliable: !hasAll(record, PSW_VALID),
  });
}

/** The error that `recordHardError` described, for the work that the processor had. */
export function hardwareFailure(pcca: PccaView): Failure {
  const work = workAreaOf(pcca);
  const { oldPsw: psw, registers } = recordOf(pcca);
  const id = readErrorId(work.memory, work.addressOf('errorId'));
  return {
    cause: 'machine-check',
    completion: systemCompletion(HARDWARE_ERROR),
    psw,
    registers,
    hardware: work.hardware,
    id,
  };
}
