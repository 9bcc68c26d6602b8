// SNAP prints a dump on a data set that the program has opened, and the program goes on.
import { toAddress } from '../../isa/address.js';
import { fromEbcdic, toEbcdic } from '../../isa/ebcdic.js';
import { hex } from '../../isa/hex.js';
import type { Memory } from '../../isa/memory.js';
import { formatPsw } from '../../isa/psw.js';
import { Dcb, SnapList, storageMap, type StorageArea, type TcbView, type View } from '../../layouts/index.js';
import { jobNameOf, timeStamp } from '../console/command.js';
import { appendRecord } from '../data-sets/catalogue.js';
import { accessOf, isVariable, trustedDeb } from '../data-sets/open-data-set.js';
import { taskQueue } from '../dispatcher/queues.js';
import type { Context } from '../kernel/context.js';
import { svcCaller } from '../svc/caller.js';
import { abendIfUnaddressable } from '../svc/validity.js';
import { requestBlocksOf, savedRegistersOf } from '../tasks/request-blocks.js';
import { packedDate } from '../timer/time-of-day.js';
import { printStorage } from './print-storage.js';
import { printControlBlocks, printModules, printRegisters, printSaveAreas } from './print-task.js';
import { printSubpools } from './print-task.js';

type SnapView = View<typeof SnapList>;
interface Range extends StorageArea {
  readonly heading: string;
}

export const INVALID_DUMP_LIST = 0x233;
const Result = { done: 0, notOpen: 4, noSuchTask: 8, unsuitableDcb: 12 } as const;
const WORD = 4;
const LAST_IN_LIST = 0x8000_0000;
const MOST_RANGES = 256;
const SHORTEST_RECORD = 125;

/** The SDATA options that we do not print. The dump says so, where each would have been. */
const NOT_PRINTED = [
  ['schedulerArea', 'SWA'],
  ['trace', 'TRT'],
  ['enqueues', 'Q'],
  ['dataManagement', 'DM'],
  ['inputOutput', 'IO'],
  ['recovery', 'ERR'],
] as const;

export const readTitle = (memory: Memory, address: number): string =>
  fromEbcdic(memory.readBytes(address + 1, memory.read8(address)));

function rangesOf(list: SnapView): Range[] {
  const { memory } = list;
  const ranges: Range[] = [];
  let hasHeading = list.hasHeadings && list.headings !== 0;
  for (let index = 0; list.hasRanges && list.ranges !== 0 && index < MOST_RANGES; index++) {
    const [first, last] = [0, 1].map((which) => memory.read32(list.ranges + (2 * index + which) * WORD));
    const title = hasHeading ? memory.read32(list.headings + index * WORD) : 0;
    if (title & LAST_IN_LIST) hasHeading = false;
    const heading = toAddress(title) === 0 ? 'STORAGE' : readTitle(memory, toAddress(title));
    ranges.push({ start: toAddress(first), end: toAddress(last) + 1, heading });
    if (last & LAST_IN_LIST) break;
  }
  return ranges;
}

function systemAreas(list: SnapView): Range[] {
  return (['nucleus', 'sqa', 'lsqa'] as const)
    .filter((area) => list[area])
    .map((area) => ({ ...storageMap[area], heading: area.toUpperCase() }));
}

function heading(context: Context, id: number): string {
  const date = hex(packedDate(context.cpu.timeOfDay()), 8).slice(2, -1);
  const time = timeStamp(context).replaceAll('.', '');
  const job = jobNameOf(context.space).padEnd(8);
  return `JOB ${job}   STEP ${job}   TIME ${time}   DATE ${date}   ID = ${String(id).padStart(3, '0')}   PAGE 0001`;
}

function sections(context: Context, list: SnapView, task: TcbView, ranges: readonly Range[]): string[][] {
  const { memory, block: callers } = svcCaller(context);
  const block = task.address === context.task.address ? callers : requestBlocksOf(task).at(0);
  return [
    list.psw && block ? [`PSW AT ENTRY TO SNAP   ${formatPsw(block.psw)}`] : [],
    list.controlBlocks ? printControlBlocks(context, task) : [],
    ...NOT_PRINTED.map(([option, name]) =>
      list[option] ? [`SDATA=${name} IS NOT PRINTED BY THIS SYSTEM`] : [],
    ),
    list.saveAreas ? printSaveAreas(memory, task) : [],
    list.registers && block ? printRegisters(savedRegistersOf(task, block)) : [],
    printModules(context, task, ({ jobPack }) => (jobPack ? list.jobPack : list.linkPack)),
    ...[...systemAreas(list), ...ranges].map((range) => [
      range.heading,
      ...printStorage(context, memory, range.start, range.end),
    ]),
    list.subpools ? printSubpools(context, memory, task) : [],
    ['END OF DUMP'],
  ];
}

function snap(context: Context, list: SnapView): number {
  const { ranges, deb, taskAddress } = abendIfUnaddressable(context, INVALID_DUMP_LIST, () => ({
    ranges: rangesOf(list),
    deb: trustedDeb(context, Dcb.at(list.memory, list.dcb)),
    taskAddress: (list.hasTask && list.task) || context.task.address,
  }));
  if (!deb) return Result.notOpen;
  if (deb.device !== 0) return Result.unsuitableDcb;
  const { ddName, output, format, capacity } = accessOf(deb);
  if (!output || !isVariable(format) || capacity < SHORTEST_RECORD) return Result.unsuitableDcb;
  const task = taskQueue(context, context.space).find(({ address }) => address === taskAddress);
  if (!task) return Result.noSuchTask;

  // Column 1 controls the printer: a new page, a blank line first, or the next line.
  const body = sections(context, list, task, ranges).flatMap((section) =>
    section.map((line, index) => (index === 0 ? '0' : ' ') + line),
  );
  // Nothing is written until all has been read, since a page fault starts the assist again.
  for (const line of [`1${heading(context, list.id)}`, ...body])
    appendRecord(context.cpu.machine, ddName, toEbcdic(line));
  return Result.done;
}

export function takeSnap(context: Context): void {
  context.gr[15] = snap(context, SnapList.at(svcCaller(context).memory, toAddress(context.gr[1])));
}
