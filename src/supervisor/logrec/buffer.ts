// The LOGREC buffer: a ring in the SQA that any code, however locked or disabled, can add a record to.
import { roundUp } from '../../isa/address.js';
import { ErrorId, RecordHeader, RecordingBuffer, RecordingEntry, type View } from '../../layouts/index.js';
import { masterSpace } from '../dispatcher/queues.js';
import type { Context } from '../kernel/context.js';
import { post } from '../wait-post/post.js';
import { recoveryControl, writeErrorId, type ErrorIdentity } from './error-id.js';

export type BufferView = View<typeof RecordingBuffer>;
export type EntryView = View<typeof RecordingEntry>;

const { bufferSize } = RecordingBuffer.constants;
const AREA_LENGTH = bufferSize.value - RecordingBuffer.size;
const MOST_LOST = 0xff;
const MODEL = 0x0168_0000n;
const PROCESSOR_SHIFT = 52n;

export function recordingBuffer(context: Context): BufferView {
  return RecordingBuffer.at(context.memory, recoveryControl(context).recordingBuffer);
}

/** Empties the buffer. That is also how one whose header has been overlaid is put right. */
export function resetBuffer(buffer: BufferView): void {
  const start = buffer.address + RecordingBuffer.size;
  Object.assign(buffer, { start, end: start + AREA_LENGTH, next: start, oldest: start, entryCount: 0 });
  Object.assign(buffer, { available: AREA_LENGTH, totalLength: AREA_LENGTH });
}

export function entrySize(recordLength: number): number {
  return roundUp(RecordingEntry.size + recordLength, RecordingEntry.size);
}

/** Oldest first. A buffer that does not hang together is emptied. */
export function entriesOf(buffer: BufferView): EntryView[] {
  const { start, end, entryCount, memory } = buffer;
  const entries: EntryView[] = [];
  let address = buffer.oldest;
  let used = 0;
  let isSound = start === buffer.address + RecordingBuffer.size && end === start + AREA_LENGTH;
  while (isSound && entries.length < entryCount) {
    isSound = address >= start && address < end && used < AREA_LENGTH;
    if (!isSound) break;
    const entry = RecordingEntry.at(memory, address);
    entries.push(entry);
    used += entrySize(entry.recordLength);
    address += entrySize(entry.recordLength);
    if (address === end) address = start;
  }
  if (isSound && address === buffer.next && address >= start && address < end) return entries;
  resetBuffer(buffer);
  return [];
}

/** Takes the next `size` bytes, overlaying old entries. The caller has seen that none is unwritten. */
function claim(buffer: BufferView, size: number): EntryView {
  const entries = entriesOf(buffer);
  let used = entries.reduce((total, { recordLength }) => total + entrySize(recordLength), 0);
  while (used + size > AREA_LENGTH) used -= entrySize(entries.splice(0, 1)[0].recordLength);
  const entry = RecordingEntry.initialise(buffer.memory, buffer.next);
  buffer.oldest = (entries.at(0) ?? entry).address;
  buffer.entryCount = entries.length + 1;
  buffer.next = entry.address + size === buffer.end ? buffer.start : entry.address + size;
  buffer.available -= size;
  entry.unwritten = true;
  return entry;
}

function makeEntry(buffer: BufferView, recordLength: number): EntryView | undefined {
  const waiting = entriesOf(buffer).filter(({ unwritten }) => unwritten);
  buffer.available = waiting.reduce((left, entry) => left - entrySize(entry.recordLength), AREA_LENGTH);
  const size = entrySize(recordLength);
  const toEnd = buffer.end - buffer.next;
  const slack = size > toEnd ? toEnd : 0;
  if (size + slack > buffer.available) return undefined;
  if (slack > 0)
    Object.assign(claim(buffer, slack), { filler: true, recordLength: slack - RecordingEntry.size });
  return Object.assign(claim(buffer, size), { forLogrec: true, recordLength });
}

/** `body` is what follows the header. False when the buffer was full, and the record is lost. */
export function addRecord(
  context: Context,
  type: number,
  body: Uint8Array,
  id?: ErrorIdentity,
  typeFlags = 0,
): boolean {
  const { memory, cpu } = context;
  const buffer = recordingBuffer(context);
  const entry = makeEntry(buffer, RecordHeader.size + body.length + (id ? ErrorId.size : 0));
  if (!entry) {
    buffer.lostCount = Math.min(buffer.lostCount + 1, MOST_LOST);
    return false;
  }
  entry.asid = context.space.asid;
  const header = Object.assign(RecordHeader.initialise(memory, entry.address + RecordingEntry.size), {
    type,
    system: RecordHeader.constants.vs2Release3.value,
    switches: RecordHeader.constants.timeIsClock.value,
    typeFlags,
    timeOfDay: cpu.timeOfDay(),
    processorId: (BigInt(cpu.address) << PROCESSOR_SHIFT) | MODEL,
  });
  if (id) header.hasErrorId = true;
  memory.writeBytes(header.address + RecordHeader.size, body);
  if (id) writeErrorId(memory, header.address + RecordHeader.size + body.length, id);
  post(context, recoveryControl(context).addressOf('recordingEcb'), 0, masterSpace(context));
  context.emit({ kind: 'recorded', type, sequence: id?.sequence ?? null });
  return true;
}
