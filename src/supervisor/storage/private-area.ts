import { SEGMENT_SIZE } from '../../isa/address.js';
import { Pqe, SegmentTableEntry, storageMap, type AscbView, type StorageArea } from '../../layouts/index.js';
import type { Memory } from '../../isa/memory.js';
import type { Context } from '../kernel/context.js';
import { freePagesOf, type Cells } from './free-lists.js';
import { createLsqa, localDataOf } from './lsqa.js';
import { PAGE_TABLE_SIZE, PageTables, SEGMENT_TABLE_ALIGNMENT, SEGMENT_TABLE_SIZE } from './page-tables.js';
import { pageTablesOf, releasePages } from './pages.js';
import { realToSqa, sqaToReal } from './sqa.js';
import { allocateLsqa, allocateSqa, freeLsqa, freeSqa } from './system-storage.js';

/** What IBM's IEALIMIT allows beyond the region that was asked for. */
const REGION_MARGIN = 64 * 1024;
const { nucleus, region, lsqa, csa, sqa } = storageMap;

/** Describes an area whose pages are all free, and returns the descriptor's address. */
export function createRegion(memory: Memory, { start, end }: StorageArea, cells: Cells): number {
  const descriptor = Object.assign(Pqe.at(memory, cells.take(Pqe.size)), { start, length: end - start });
  freePagesOf(descriptor, cells).add({ start, length: end - start });
  return descriptor.address;
}

/** A segment table that shares the current one's common segments. */
export function createSegmentTable(context: Context): number {
  const { realMemory } = context;
  const current = pageTablesOf(context, context.space);
  const tables = PageTables.create(
    realMemory,
    sqaToReal(allocateSqa(context, SEGMENT_TABLE_SIZE, SEGMENT_TABLE_ALIGNMENT)),
  );
  for (const { start, end } of [
    { start: 0, end: nucleus.end },
    { start: csa.start, end: sqa.end },
  ]) {
    const length = ((end - start) / SEGMENT_SIZE) * SegmentTableEntry.size;
    realMemory.writeBytes(
      tables.segment(start).address,
      realMemory.readBytes(current.segment(start).address, length),
    );
  }
  return tables.designation;
}

export function createPrivateArea(context: Context, space: AscbView, regionBytes: number): void {
  createLsqa(context, space);
  const local = localDataOf(context, space);
  local.regionSize = regionBytes;
  local.regionLimit = regionBytes + REGION_MARGIN;
  local.region = createRegion(local.memory, region, {
    take: (size) => allocateLsqa(context, size, space),
    drop: (address, size) => freeLsqa(context, address, size, space),
  });
}

/** Frees every frame and table of an address space that no processor is using. */
export function destroyPrivateArea(context: Context, space: AscbView): void {
  const tables = pageTablesOf(context, space);
  for (let segment = region.start; segment < lsqa.end; segment += SEGMENT_SIZE) {
    const pageTable = tables.pageTable(segment);
    if (pageTable === undefined) continue;
    releasePages(context, space, segment, SEGMENT_SIZE);
    tables.segment(segment).invalid = true;
    freeSqa(context, realToSqa(pageTable), PAGE_TABLE_SIZE);
  }
  freeSqa(context, realToSqa(tables.origin), SEGMENT_TABLE_SIZE);
}
