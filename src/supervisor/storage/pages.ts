import { PAGE_SIZE, roundDown, SEGMENT_SIZE, toAddress } from '../../isa/address.js';
import { pswAddress } from '../../isa/psw.js';
import { isPrivateAddress, type AscbView } from '../../layouts/index.js';
import { topFrame } from '../interruptions/frame.js';
import type { Context } from '../kernel/context.js';
import { COMMON_ASID, frameEntry, releaseFrame, setFrameKey, takeFrame } from './frames.js';
import { PAGE_TABLE_SIZE, PageTables, type Page } from './page-tables.js';
import { allocateSqa } from './queue-area.js';
import { sqaToReal } from './sqa.js';

const EMPTY_PAGE = new Uint8Array(PAGE_SIZE);
const NOT_OBTAINED = 4;

export function pageTablesOf(context: Context, space: AscbView): PageTables {
  return new PageTables(context.realMemory, space.segmentTable);
}

/** Marks pages as given out. Each gets a frame when it is first touched. */
export function obtainPages(
  context: Context,
  space: AscbView,
  start: number,
  length: number,
  key: number,
): void {
  const tables = pageTablesOf(context, space);
  for (let segment = roundDown(start, SEGMENT_SIZE); segment < start + length; segment += SEGMENT_SIZE) {
    if (tables.pageTable(segment) !== undefined) continue;
    tables.addPageTable(segment, sqaToReal(allocateSqa(context, PAGE_TABLE_SIZE)));
  }
  for (const page of tables.pages(start, length)) {
    page.entry.obtained = true;
    page.external.key = key;
  }
}

export function releasePages(context: Context, space: AscbView, start: number, length: number): void {
  for (const page of pageTablesOf(context, space).pages(start, length)) {
    if (!page.entry.obtained) continue;
    if (page.isResident) {
      releaseFrame(context, page.frame);
      if (isPrivateAddress(page.address)) space.frames--;
    }
    page.entry.whole = 0;
    page.entry.invalid = true;
  }
}

/** A page's first reference: it gets a frame of zeros. */
function backPage(context: Context, space: AscbView, page: Page): void {
  const isPrivate = isPrivateAddress(page.address);
  const frame = takeFrame(context, isPrivate ? space.asid : COMMON_ASID, page.address);
  context.cpu.realMemory.writeBytes(frame * PAGE_SIZE, EMPTY_PAGE);
  setFrameKey(context, frame, page.external.key);
  page.placeIn(frame);
  if (isPrivate) space.frames++;
}

/** Gives frames now to the pages of a range that has just been obtained. */
export function backPages(
  context: Context,
  space: AscbView,
  start: number,
  length: number,
  fixed = false,
): void {
  for (const page of pageTablesOf(context, space).pages(start, length)) {
    if (!page.isResident) backPage(context, space, page);
    if (fixed) frameEntry(context, page.frame).fixCount ||= 1;
  }
}

/** R1 is the address. Another processor may have resolved the fault while we waited for the lock. */
export function resolvePageFault(context: Context): void {
  const { gr, space } = context;
  const page = pageTablesOf(context, space).page(toAddress(gr[1]));
  gr[15] = page?.entry.obtained ? 0 : NOT_OBTAINED;
  if (!page?.entry.obtained) return;
  if (!page.isResident) backPage(context, space, page);
  context.emit({ kind: 'page-fault', address: page.address, at: pswAddress(topFrame(context).psw) });
}
