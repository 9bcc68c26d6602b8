import { PAGE_SIZE } from '../../isa/address.js';
import { PageFrame, PageVectorTable, type PageFrameView, type View } from '../../layouts/index.js';
import type { Context } from '../kernel/context.js';

export const COMMON_ASID = 0xffff;
/** The real storage manager's "this cannot happen" abend. */
export const STORAGE_MANAGER_ERROR = 0xc0d;
const KEY_BLOCK_SIZE = 0x800;

export function pageVectorTable(context: Context): View<typeof PageVectorTable> {
  return PageVectorTable.at(context.memory, context.cvt.pageTable);
}

export function frameEntry(context: Context, frame: number): PageFrameView {
  return PageFrame.at(context.memory, pageVectorTable(context).frameTable + frame * PageFrame.size);
}

export function takeFrame(context: Context, asid: number, address: number): number {
  const table = pageVectorTable(context);
  const frame = table.firstAvailable;
  if (frame === 0) context.abend(STORAGE_MANAGER_ERROR);
  const entry = frameEntry(context, frame);
  table.firstAvailable = entry.nextAvailable;
  table.availableCount--;
  entry.available = false;
  entry.nextAvailable = 0;
  entry.asid = asid;
  entry.page = address / PAGE_SIZE;
  return frame;
}

export function releaseFrame(context: Context, frame: number): void {
  const table = pageVectorTable(context);
  const entry = frameEntry(context, frame);
  entry.asid = 0;
  entry.page = 0;
  entry.fixCount = 0;
  if (entry.goingOffline) {
    entry.offline = true;
    return;
  }
  entry.available = true;
  entry.nextAvailable = table.firstAvailable;
  table.firstAvailable = frame;
  table.availableCount++;
}

export function frameKey({ cpu }: Context, frame: number): number {
  const { storage } = cpu.machine;
  return storage.key(frame * PAGE_SIZE) | storage.key(frame * PAGE_SIZE + KEY_BLOCK_SIZE);
}

/** `key` is as SSK takes it: the access key, then the fetch protection bit. */
export function setFrameKey({ cpu }: Context, frame: number, key: number): void {
  for (let offset = 0; offset < PAGE_SIZE; offset += KEY_BLOCK_SIZE) {
    cpu.machine.storage.setKey(frame * PAGE_SIZE + offset, key);
  }
}
