import { pswAddress, type Psw } from '../../isa/psw.js';
import { Cvt, GtfData, GtfHeader, GtfRecord } from '../../layouts/index.js';
import { listReader } from '../analysis.js';
import type { TraceRecord } from '../exits/types.js';
import { link, Walker } from '../walk.js';
import { readCvt } from './system.js';
import { TRACE_TYPES } from './trace.js';

export interface GtfEntry extends TraceRecord {
  readonly code: number;
  readonly processor: number;
  readonly asid: number;
  readonly job: string;
  readonly task: number;
  readonly time: bigint;
  readonly psw: Psw;
  readonly instructionAddress: number;
  readonly r15: number;
  readonly r0: number;
  readonly r1: number;
  /** For a SLIP record: the trap's id, and what it collected. */
  readonly trap: string;
  readonly data: Uint8Array;
}

/** Oldest first. Empty when GTF was not running. */
export const readGtfTrace = listReader('The GTF buffer', (analysis): GtfEntry[] => {
  const cvt = readCvt(analysis);
  const header = cvt?.gtfActive
    ? new Walker(analysis).follow(GtfHeader, link(Cvt, cvt, 'gtfHeader'))
    : undefined;
  if (!header) return [];
  const { memory, slotCount, nextSlot } = header;
  const slots = Array.from({ length: slotCount }, (_, age) =>
    GtfRecord.at(memory, header.address + GtfHeader.size + ((nextSlot + age) % slotCount) * GtfRecord.size),
  );
  return slots.flatMap((slot, index) => {
    if (slot.state !== GtfRecord.constants.first.value) return [];
    const { code, processor, asid, job, task, time, psw, trap, dataLength } = slot;
    const [r15, r0, r1] = slot.values;
    const rest = slots.slice(index + 1, index + 1 + Math.ceil(dataLength / GtfData.fields.data.length));
    const data = Uint8Array.from(rest.flatMap(({ address }) => [...GtfData.at(memory, address).data])).slice(
      0,
      dataLength,
    );
    const type = slot.type === GtfRecord.constants.slip.value ? 'SLIP' : (TRACE_TYPES[slot.type] ?? '????');
    const bytes = memory.readBytes(slot.address, GtfRecord.size);
    return {
      type,
      code,
      processor,
      asid,
      job,
      task,
      time,
      psw,
      instructionAddress: pswAddress(psw),
      r15,
      r0,
      r1,
      trap,
      data,
      bytes,
    };
  });
});
