// The SDUMP macro's two entries. R1 is the list, and R15 gets the code.
import { toAddress } from '../../isa/address.js';
import { SvcDumpList, type View } from '../../layouts/index.js';
import type { Context } from '../kernel/context.js';
import { refuseService } from '../svc/refuse.js';
import { abendIfUnaddressable } from '../svc/validity.js';
import { post } from '../wait-post/post.js';
import { currentError } from './current-error.js';
import { INVALID_DUMP_LIST, readRanges, readTitle } from './lists.js';
import { AREAS, namesIn } from './options.js';
import { DumpCode, scheduleSvcDump, takeSvcDumpNow, type SvcDumpRequest } from './svc-dump.js';

type ListView = View<typeof SvcDumpList>;

const HALFWORD = 2;
const LAST_ASID = 0x8000;
export const MOST_ASIDS = 15;
export const LONGEST_TITLE = 100;

/** An ASID of 0 means the caller's own. */
function requestedAsids({ space }: Context, list: ListView): number[] | undefined {
  if (!list.hasAsids || list.asids === 0) return list.hasAsid ? [list.asid || space.asid] : undefined;
  const asids: number[] = [];
  for (let index = 0; index < MOST_ASIDS; index++) {
    const entry = list.memory.read16(list.asids + index * HALFWORD);
    asids.push(entry & ~LAST_ASID || space.asid);
    if (entry & LAST_ASID) break;
  }
  return asids;
}

function readRequest(context: Context): SvcDumpRequest {
  const { memory, gr } = context;
  const list = SvcDumpList.at(memory, toAddress(gr[1]));
  return abendIfUnaddressable(context, INVALID_DUMP_LIST, () => ({
    ...currentError(context),
    title: list.hasTitle && list.title !== 0 ? readTitle(memory, list.title).slice(0, LONGEST_TITLE) : '',
    asids: requestedAsids(context, list),
    areas: namesIn(list.areas, AREAS),
    ranges: list.hasRanges ? readRanges(memory, list.ranges) : [],
    summaryRanges: list.hasSummaryRanges ? readRanges(memory, list.summaryRanges) : [],
    usesBuffer: list.usesBuffer,
    ecb: (list.hasEcb && list.ecb) || undefined,
  }));
}

function schedule(context: Context, request: SvcDumpRequest): void {
  context.gr[15] = scheduleSvcDump(context, request) === 'scheduled' ? DumpCode.complete : DumpCode.none;
}

export function scheduleDumpByBranch(context: Context): void {
  schedule(context, readRequest(context));
}

/** A request that names address spaces is scheduled. Any other is complete when the SVC returns. */
export function takeDumpBySvc(context: Context, list: ListView): void {
  if (list.hasDcb) refuseService(context, 'SDUMP with a DCB');
  const request = readRequest(context);
  if (request.asids) return schedule(context, request);
  const code = takeSvcDumpNow(context, { ...request, ecb: undefined });
  if (request.ecb !== undefined && code !== DumpCode.none) post(context, request.ecb, code);
  context.gr[15] = code;
}
