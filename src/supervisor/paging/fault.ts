import { toAddress } from '../../isa/address.js';
import { pswAddress } from '../../isa/psw.js';
import { LOCK_BITS, type AscbView, type PageControlBlockView } from '../../layouts/index.js';
import { spaceWithAsid } from '../dispatcher/queues.js';
import { popFrame, statusIn, topFrame } from '../interruptions/frame.js';
import type { Context } from '../kernel/context.js';
import { releaseLocks } from '../locks/held.js';
import { pageVectorTable } from '../storage/frames.js';
import type { Page } from '../storage/page-tables.js';
import { backPage, pageTablesOf } from '../storage/pages.js';
import { addPagingRequest } from '../storage/paging-queue.js';
import { replenishFrames, RESERVED_FRAMES } from './steal.js';
import { startPageIn } from './transfer.js';
import { suspendOn } from './waiters.js';

const NOT_OBTAINED = 4;
const IN_SECONDARY_SPACE = 0x8000_0000;

/** Undefined if the page is there now. Another processor may have seen to it while we waited for the lock. */
function bringIn(context: Context, space: AscbView, page: Page): PageControlBlockView | undefined {
  if (page.isResident) return undefined;
  if (page.external.inTransit) return addPagingRequest(context, space, page);
  replenishFrames(context);
  const table = pageVectorTable(context);
  if (table.availableCount <= RESERVED_FRAMES) {
    table.deferrals++;
    return Object.assign(addPagingRequest(context, space, page), { deferred: true });
  }
  if (!page.isNew) return startPageIn(context, space, page);
  backPage(context, space, page);
  return undefined;
}

function faultingSpace(context: Context): AscbView | undefined {
  const { crossMemory } = statusIn(topFrame(context));
  if (!crossMemory) return context.space;
  return spaceWithAsid(
    context,
    context.gr[1] & IN_SECONDARY_SPACE ? crossMemory.secondary : crossMemory.primary,
  );
}

/** R1 is the address. */
export function resolvePageFault(context: Context): void {
  const { gr } = context;
  const space = faultingSpace(context);
  const page = space && pageTablesOf(context, space).page(toAddress(gr[1]));
  const isWork = context.inTaskMode || context.lcca.srbMode;
  gr[15] = isWork && page?.entry.obtained ? 0 : NOT_OBTAINED;
  if (!space || !page || gr[15] !== 0) return;
  context.emit({ kind: 'page-fault', address: page.address, at: pswAddress(topFrame(context).psw) });
  const request = bringIn(context, space, page);
  if (!request) return;
  // All in this one step, or the page could arrive before its waiter was known.
  releaseLocks(context, LOCK_BITS.SALLOC);
  suspendOn(context, request, popFrame(context));
  context.enterDispatcher();
}
