import { DiskCommand, DiskSense, NORMAL_END, Sense, UnitStatus } from '../../isa/channel.js';
import { blocksPerTrack, Disk, encodeDiskAddress } from '../../isa/disk-geometry.js';
import type { CommandResult, DataTransfer, DeviceModel } from './types.js';

export interface DiskRecord {
  /** Cylinder, head and record number, as the program wrote them. */
  readonly id: Uint8Array;
  readonly key: Uint8Array;
  readonly data: Uint8Array;
}

export interface DiskState {
  blockSize: number;
  /** Only the tracks that were written, by track number. Each starts with record 0. */
  tracks: Record<number, readonly DiskRecord[]>;
  track: number;
  /** The record whose count field last passed under the head. */
  record: number;
  /** The last command identified that record, so the next may use its key and data. */
  isOriented: boolean;
  /** Times that the start of the track has passed in this search. */
  revolutions: number;
  isReserved: boolean;
}

const SEEK_MICROSECONDS = 4000;
const SEARCH_MICROSECONDS = 100;
const RECORD_MICROSECONDS = 2000;
const SEEK_LENGTH = 6;
const ID_LENGTH = 5;
const COUNT_LENGTH = 8;
const RECORD_ZERO_LENGTH = 8;
const SENSE_LENGTH = 24;
const NOTHING = new Uint8Array(0);
const DONE = { status: NORMAL_END };
const REJECT = { sense: [Sense.commandReject] };
const NOT_FOUND = { sense: [0, DiskSense.noRecordFound] };

const halfword = (bytes: Uint8Array, offset: number): number => (bytes[offset] << 8) | bytes[offset + 1];

function padded(bytes: Uint8Array, length: number): Uint8Array {
  const result = new Uint8Array(length);
  result.set(bytes);
  return result;
}

/** A track that was never written is made up when asked for, so an empty volume costs nothing. */
export function trackRecords(state: DiskState, track: number): readonly DiskRecord[] {
  if (track in state.tracks) return state.tracks[track];
  const place = { cylinder: Math.floor(track / Disk.heads), head: track % Disk.heads };
  const zeros = new Uint8Array(state.blockSize);
  return Array.from(
    { length: 1 + (state.blockSize > 0 ? blocksPerTrack(state.blockSize) : 0) },
    (_, record) => ({
      id: encodeDiskAddress({ ...place, record }),
      key: NOTHING,
      data: record === 0 ? new Uint8Array(RECORD_ZERO_LENGTH) : zeros,
    }),
  );
}

function nextRecord(state: DiskState, first: number): DiskRecord | undefined {
  const records = trackRecords(state, state.track);
  state.record = Math.max(state.record + 1, first);
  if (state.record >= records.length) {
    if (++state.revolutions > 1) return undefined;
    state.record = first;
  }
  return records.at(state.record);
}

function seek(state: DiskState, argument: Uint8Array): CommandResult {
  const [cylinder, head] = [halfword(argument, 2), halfword(argument, 4)];
  const isValid = argument.length === SEEK_LENGTH && halfword(argument, 0) === 0;
  if (!isValid || cylinder >= Disk.cylinders || head >= Disk.heads) return REJECT;
  Object.assign(state, { track: cylinder * Disk.heads + head, record: -1, revolutions: 0 });
  return DONE;
}

function search(state: DiskState, transfer: DataTransfer): CommandResult {
  const record = nextRecord(state, 0);
  if (!record) return NOT_FOUND;
  state.isOriented = transfer.receive(ID_LENGTH).every((byte, index) => byte === record.id[index]);
  return { status: NORMAL_END | (state.isOriented ? UnitStatus.statusModifier : 0) };
}

function read(
  state: DiskState,
  command: number,
  wasOriented: boolean,
  transfer: DataTransfer,
): CommandResult {
  const hasCount = command === DiskCommand.readCount || command === DiskCommand.readRecord;
  const record =
    wasOriented && !hasCount ? trackRecords(state, state.track)[state.record] : nextRecord(state, 1);
  if (!record) return NOT_FOUND;
  const { id, key, data } = record;
  const count = hasCount ? [...id, key.length, data.length >>> 8, data.length] : [];
  if (command === DiskCommand.readCount) {
    transfer.send(Uint8Array.from(count));
    state.isOriented = true;
    return DONE;
  }
  const head = command === DiskCommand.readData ? [] : [...count, ...key];
  const bytes = padded(Uint8Array.from(head), head.length + data.length);
  bytes.set(data, head.length);
  transfer.send(bytes);
  state.revolutions = 0;
  // A record with no data marks the end of a file.
  return data.length === 0 ? { status: NORMAL_END | UnitStatus.unitException } : DONE;
}

function update(state: DiskState, withKey: boolean, transfer: DataTransfer): CommandResult {
  const records = trackRecords(state, state.track);
  const old = records[state.record];
  const keyLength = withKey ? old.key.length : 0;
  const bytes = padded(transfer.receive(keyLength + old.data.length), keyLength + old.data.length);
  const record = {
    id: old.id,
    key: withKey ? bytes.slice(0, keyLength) : old.key,
    data: bytes.slice(keyLength),
  };
  state.tracks[state.track] = records.with(state.record, record);
  state.revolutions = 0;
  return DONE;
}

/** Writes a new record after the current one, and erases the rest of the track. */
function format(state: DiskState, transfer: DataTransfer): CommandResult {
  const count = padded(transfer.receive(COUNT_LENGTH), COUNT_LENGTH);
  const keyLength = count[ID_LENGTH];
  const length = keyLength + halfword(count, ID_LENGTH + 1);
  const bytes = padded(transfer.receive(length), length);
  const record = {
    id: count.slice(0, ID_LENGTH),
    key: bytes.slice(0, keyLength),
    data: bytes.slice(keyLength),
  };
  const records = [...trackRecords(state, state.track).slice(0, state.record + 1), record];
  const used = records
    .slice(1)
    .reduce((sum, { key, data }) => sum + Disk.recordOverhead + key.length + data.length, 0);
  if (used > Disk.trackBytes) return { sense: [0, DiskSense.trackOverrun] };
  state.tracks[state.track] = records;
  Object.assign(state, { record: records.length - 1, isOriented: true, revolutions: 0 });
  return DONE;
}

/** A count-key-data disk. */
export const diskModel: DeviceModel<DiskState> = {
  initialState: ({ blockSize = 0 }) => ({
    blockSize,
    tracks: {},
    track: 0,
    record: -1,
    isOriented: false,
    revolutions: 0,
    isReserved: false,
  }),
  duration(command) {
    if (command === DiskCommand.seek) return SEEK_MICROSECONDS;
    return command === DiskCommand.searchIdEqual ? SEARCH_MICROSECONDS : RECORD_MICROSECONDS;
  },
  isReserved: (state) => state.isReserved,
  senseLength: SENSE_LENGTH,
  beginChain(state) {
    Object.assign(state, { record: -1, isOriented: false, revolutions: 0 });
  },

  execute(state, command, transfer) {
    const wasOriented = state.isOriented;
    state.isOriented = false;
    switch (command) {
      case DiskCommand.seek:
        return seek(state, transfer.receive(SEEK_LENGTH));
      case DiskCommand.recalibrate:
        return seek(state, new Uint8Array(SEEK_LENGTH));
      case DiskCommand.setFileMask:
      case DiskCommand.setSector:
        transfer.receive(1);
        return DONE;
      case DiskCommand.searchIdEqual:
        return search(state, transfer);
      case DiskCommand.readCount:
      case DiskCommand.readRecord:
      case DiskCommand.readKeyAndData:
      case DiskCommand.readData:
        return read(state, command, wasOriented, transfer);
      case DiskCommand.writeData:
      case DiskCommand.writeKeyAndData:
        return wasOriented ? update(state, command === DiskCommand.writeKeyAndData, transfer) : REJECT;
      case DiskCommand.writeRecord:
        return wasOriented ? format(state, transfer) : REJECT;
      case DiskCommand.reserve:
      case DiskCommand.release:
        state.isReserved = command === DiskCommand.reserve;
        transfer.send(new Uint8Array(SENSE_LENGTH));
        return DONE;
      default:
        return REJECT;
    }
  },
};
