import { PAGE_SIZE } from '../../isa/address.js';
import type { AscbView } from '../../layouts/index.js';
import { KeyBit } from '../../machine/index.js';
import { allSpaces, masterSpace, spaceWithAsid } from '../dispatcher/queues.js';
import type { Context } from '../kernel/context.js';
import {
  COMMON_ASID,
  frameEntry,
  frameKey,
  pageVectorTable,
  releaseFrame,
  setFrameKey,
} from '../storage/frames.js';
import type { Page } from '../storage/page-tables.js';
import { detachFrame, pageTablesOf } from '../storage/pages.js';
import { pagingQueue } from '../storage/paging-queue.js';
import { startPageOut } from './transfer.js';

/** Page faults leave these frames for the fixed storage that the supervisor cannot wait for. */
export const RESERVED_FRAMES = 16;
/** Stealing starts below the first count of available frames, and aims for the second. */
const [FEW_FRAMES, ENOUGH_FRAMES] = [32, 48];
/** With so few pages left, jobs would only take them from each other, and none would get past an instruction. */
const FEWEST_RESIDENT_PAGES = 16;

/** Takes a resident page's frame unless it is fixed. A page that has changed is written out first. */
export function pageOut(context: Context, space: AscbView, page: Page): boolean {
  if (!page.isResident || frameEntry(context, page.frame).fixCount !== 0) return false;
  if (frameKey(context, page.frame) & KeyBit.changed) startPageOut(context, space, page);
  else releaseFrame(context, detachFrame(space, page));
  return true;
}

function steal(context: Context, frame: number): boolean {
  const entry = frameEntry(context, frame);
  if (entry.available || entry.offline || entry.fixCount !== 0) return false;
  const key = frameKey(context, frame);
  if (key & KeyBit.referenced) {
    setFrameKey(context, frame, key & ~KeyBit.referenced);
    return false;
  }
  const space = entry.asid === COMMON_ASID ? masterSpace(context) : spaceWithAsid(context, entry.asid);
  const page = space && pageTablesOf(context, space).page(entry.page * PAGE_SIZE);
  return space !== undefined && page?.frame === frame && pageOut(context, space, page);
}

/** Goes round the frames like a clock hand, sparing once each page that has been used since its last pass. */
export function replenishFrames(context: Context): void {
  const table = pageVectorTable(context);
  if (table.availableCount >= FEW_FRAMES) return;
  const resident = allSpaces(context).reduce((sum, { frames }) => sum + frames, 0);
  if (resident <= FEWEST_RESIDENT_PAGES && table.availableCount > RESERVED_FRAMES) return;
  const beingFreed = pagingQueue(context)
    .all()
    .filter(({ writing }) => writing).length;
  let wanted = ENOUGH_FRAMES - table.availableCount - beingFreed;
  if (wanted < ENOUGH_FRAMES - FEW_FRAMES) return;
  const { frameCount } = table;
  // A second lap takes pages that are in use, which is worth it only when a fault could not be served.
  const laps = table.availableCount + beingFreed <= RESERVED_FRAMES ? 2 : 1;
  let frame = table.stealCursor;
  for (let looked = 0; wanted > 0 && looked < laps * frameCount; looked++) {
    frame = (frame + 1) % frameCount;
    if (!steal(context, frame)) continue;
    table.stolen++;
    wanted--;
  }
  table.stealCursor = frame;
}
