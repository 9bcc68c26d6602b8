// SDUMP copies virtual storage to the first empty one of the SYS1.DUMP data sets.
import { createDump, encodeDump, type DumpedPage, type PageSpace } from '../../dump/index.js';
import { PAGE_SIZE, toAddress } from '../../isa/address.js';
import { hex } from '../../isa/hex.js';
import { storageMap, SvcDumpList, type AscbView, type View } from '../../layouts/index.js';
import type { Machine } from '../../machine/index.js';
import { jobNameOf } from '../console/command.js';
import { queueMessage } from '../console/messages.js';
import { spaceWithAsid } from '../dispatcher/queues.js';
import type { Context } from '../kernel/context.js';
import type { Page } from '../storage/page-tables.js';
import { pageTablesOf } from '../storage/pages.js';
import { abendIfUnaddressable } from '../svc/validity.js';
import { post } from '../wait-post/post.js';
import { INVALID_DUMP_LIST, readTitle } from './snap.js';

type ListView = View<typeof SvcDumpList>;

const DUMP_DATA_SETS = 'SYS1.DUMP';
const DATA_SET_COUNT = 10;
const Result = { complete: 0, partial: 4, none: 8 } as const;
const HALFWORD = 2;
const LAST_ASID = 0x8000;
const MOST_ASIDS = 15;

/** The files of the dumps taken so far, oldest first. */
export function svcDumps(machine: Machine): Uint8Array[] {
  return machine.media.records<Uint8Array>(DUMP_DATA_SETS);
}

function requestedAsids(context: Context, list: ListView): number[] {
  if (!list.hasAsids || list.asids === 0) return [(list.hasAsid && list.asid) || context.space.asid];
  const asids: number[] = [];
  for (let index = 0; index < MOST_ASIDS; index++) {
    const entry = list.memory.read16(list.asids + index * HALFWORD);
    asids.push(entry & ~LAST_ASID);
    if (entry & LAST_ASID) break;
  }
  return asids;
}

function pagesToDump(context: Context, spaces: readonly AscbView[]): { space: PageSpace; page: Page }[] {
  const { region, lsqa, csa, sqa } = storageMap;
  const within = (
    owner: AscbView,
    space: PageSpace,
    start: number,
    end: number,
  ): { space: PageSpace; page: Page }[] =>
    pageTablesOf(context, owner)
      .pages(start, end - start)
      .filter((page) => !page.isNew)
      .map((page) => ({ space, page }));
  return [
    ...within(context.space, 'common', 0, region.start),
    ...within(context.space, 'common', csa.start, sqa.end),
    ...spaces.flatMap((space) => within(space, space.asid, region.start, lsqa.end)),
  ];
}

function copyOf({ cpu }: Context, space: PageSpace, { address, frame, external }: Page): DumpedPage {
  const bytes = cpu.realMemory.readBytes(frame * PAGE_SIZE, PAGE_SIZE);
  return { space, address, bytes, keys: [external.key, external.key] };
}

/** Returns the step that writes the dump, to be taken once nothing can start the assist again. */
function prepareDump(context: Context, title: string, asids: readonly number[]): [number, () => void] {
  const { machine } = context.cpu;
  const spaces = asids.flatMap((asid) => spaceWithAsid(context, asid) ?? []);
  const number = svcDumps(machine).length;
  if (number === DATA_SET_COUNT) queueMessage(context, 'IEA994A ALL SYS1.DUMP DATA SETS ARE FULL');
  if (number === DATA_SET_COUNT || spaces.length === 0) return [Result.none, () => undefined];

  const wanted = pagesToDump(context, spaces);
  const pages = wanted
    .filter(({ page }) => page.isResident)
    .map(({ space, page }) => copyOf(context, space, page));
  const isComplete = pages.length === wanted.length && spaces.length === asids.length;
  const dataSet = DUMP_DATA_SETS + String(number).padStart(2, '0');
  const dumped = spaces.map(({ asid }) => hex(asid, 4)).join(',');
  queueMessage(
    context,
    `IEA911E ${isComplete ? 'COMPLETE' : 'PARTIAL'} DUMP ON ${dataSet} FOR ASID (${dumped})`,
  );
  const header = { title, time: context.cpu.timeOfDay(), asid: spaces[0].asid, job: jobNameOf(spaces[0]) };
  const file = encodeDump(createDump({ ...header, kind: 'svc', processors: [context.cpu], pages }));
  return [isComplete ? Result.complete : Result.partial, () => machine.media.append(DUMP_DATA_SETS, file)];
}

/** Serves the SVC and the branch entry alike: R1 is the list, and R15 gets the result. */
export function takeSvcDump(context: Context): void {
  const { gr, memory, cvt } = context;
  const list = SvcDumpList.at(memory, toAddress(gr[1]));
  const [title, asids] = abendIfUnaddressable(context, INVALID_DUMP_LIST, (): [string, number[]] => [
    list.hasTitle && list.title !== 0 ? readTitle(memory, list.title) : '',
    requestedAsids(context, list),
  ]);
  const [result, write] = prepareDump(context, title, asids);
  if (list.usesBuffer) cvt.dumpBuffer = toAddress(cvt.dumpBuffer);
  if (list.hasEcb && list.ecb !== 0 && result !== Result.none) post(context, list.ecb, result);
  write();
  gr[15] = result;
}
