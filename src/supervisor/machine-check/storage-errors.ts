// Repair after a storage or key error: what is done about the frame, and whether its contents were saved.
import { PAGE_SIZE, roundDown } from '../../isa/address.js';
import { MachineCheckBit as Bit } from '../../isa/machine-check.js';
import { isWithin, storageMap, type AscbView, type PageFrameView } from '../../layouts/index.js';
import { KeyBit } from '../../machine/index.js';
import { masterSpace, spaceWithAsid } from '../dispatcher/queues.js';
import { walk } from '../kernel/chain.js';
import type { Context } from '../kernel/context.js';
import {
  COMMON_ASID,
  frameEntry,
  frameKey,
  pageVectorTable,
  releaseFrame,
  setFrameKey,
  takeFrame,
} from '../storage/frames.js';
import type { Page } from '../storage/page-tables.js';
import { detachFrame, pageTablesOf } from '../storage/pages.js';
import { realToSqa } from '../storage/sqa.js';
import { damageReportOf, hasAll, type RecordView } from './work-area.js';

/** The unit in which the hardware checks storage. */
const CHECKING_BLOCK = 8;

/** A failing frame, and the page that it holds, if it holds one that the storage manager placed there. */
interface Frame {
  readonly number: number;
  readonly entry: PageFrameView;
  readonly use: 'nucleus' | 'sqa' | 'free' | 'fixed' | 'pageable';
  readonly page?: Page;
  readonly space?: AscbView;
}

function failingFrame(context: Context, { failingAddress }: RecordView): Frame {
  const number = Math.floor(failingAddress / PAGE_SIZE);
  const entry = frameEntry(context, number);
  if (failingAddress < context.cvt.nucleusEnd) return { number, entry, use: 'nucleus' };
  if (realToSqa(failingAddress) >= storageMap.sqa.start) return { number, entry, use: 'sqa' };
  const space = spaceWithAsid(context, entry.asid);
  const tables = entry.asid === COMMON_ASID ? masterSpace(context) : space;
  const page = tables && pageTablesOf(context, tables).page(entry.page * PAGE_SIZE);
  if (!page?.isResident || page.frame !== number) return { number, entry, use: 'free' };
  return { number, entry, page, space, use: entry.fixCount > 0 ? 'fixed' : 'pageable' };
}

function describeFrame(context: Context, record: RecordView, frame: Frame, extent: number): void {
  const { use, page } = frame;
  const { failingAddress } = record;
  Object.assign(record, {
    frameStatusValid: true,
    frameChanged: (frameKey(context, frame.number) & KeyBit.changed) !== 0,
  });
  Object.assign(record, {
    frameInNucleus: use === 'nucleus',
    frameInSqa: use === 'sqa',
    frameFixed: use === 'fixed',
  });
  const report = damageReportOf(context.pcca);
  Object.assign(report, {
    failingRealAddress: failingAddress,
    frameStatusValid: true,
    frameChanged: record.frameChanged,
  });
  if (use === 'free') return;
  const fixedAddress = use === 'sqa' ? realToSqa(failingAddress) : failingAddress;
  const start = roundDown(page ? page.address + (failingAddress % PAGE_SIZE) : fixedAddress, extent);
  Object.assign(report, { damageRangeValid: true, damageStart: start, damageEnd: start + extent - 1 });
  report.frameInLsqa = isWithin(storageMap.lsqa, start);
}

function withdrawAvailableFrame(context: Context, { number, entry }: Frame): void {
  const table = pageVectorTable(context);
  const next = (each: number): number => frameEntry(context, each).nextAvailable;
  if (table.firstAvailable === number) table.firstAvailable = entry.nextAvailable;
  walk(table.firstAvailable, next, (each) => {
    if (next(each) === number) frameEntry(context, each).nextAvailable = entry.nextAvailable;
    return false;
  });
  table.availableCount--;
  entry.available = false;
}

/** A frame that is in use goes offline when its page is freed. The nucleus and SQA never are. */
function retire(context: Context, record: RecordView, frame: Frame, isEmpty: boolean): void {
  if (frame.use === 'nucleus' || frame.use === 'sqa') return;
  frame.entry.goingOffline = true;
  if (frame.entry.available) withdrawAvailableFrame(context, frame);
  if (isEmpty) releaseFrame(context, frame.number);
  Object.assign(record, { frameOffline: true, frameIntercepted: !isEmpty });
}

/** A double-bit error that the hardware corrected may not be next time: the page moves if it can. */
export function moveFailingPage(context: Context, record: RecordView): void {
  const frame = failingFrame(context, record);
  const { page, entry, number } = frame;
  describeFrame(context, record, frame, CHECKING_BLOCK);
  const moves = page !== undefined && frame.use === 'pageable' && pageVectorTable(context).availableCount > 0;
  if (moves) {
    const { realMemory } = context.cpu;
    const fresh = takeFrame(context, entry.asid, page.address);
    realMemory.writeBytes(fresh * PAGE_SIZE, realMemory.readBytes(number * PAGE_SIZE, PAGE_SIZE));
    setFrameKey(context, fresh, frameKey(context, number));
    page.placeIn(fresh);
  }
  retire(context, record, frame, moves || frame.use === 'free');
}

/** True when nothing is lost: the page is unchanged, and its next reference brings in a sound copy. */
export function replaceFailingPage(context: Context, record: RecordView): boolean {
  const frame = failingFrame(context, record);
  const { page, space } = frame;
  describeFrame(context, record, frame, CHECKING_BLOCK);
  const isCurrent = space === undefined || space.address === context.psa.currentSpace;
  const refreshes = page !== undefined && frame.use === 'pageable' && isCurrent && !record.frameChanged;
  if (refreshes) {
    detachFrame(space ?? masterSpace(context), page);
    record.pageInvalidated = true;
  }
  retire(context, record, frame, refreshes || frame.use === 'free');
  return refreshes;
}

/** Sets the key that the page should have. It may have been changed, so it is marked so. */
export function resetFailingKey(context: Context, record: RecordView): void {
  const frame = failingFrame(context, record);
  describeFrame(context, record, frame, PAGE_SIZE);
  setFrameKey(context, frame.number, (frame.page?.external.key ?? 0) | KeyBit.changed);
}

export function isFrameKnown(context: Context, record: RecordView): boolean {
  return hasAll(record, Bit.failingAddressValid) && record.failingAddress < context.cpu.machine.storage.size;
}
