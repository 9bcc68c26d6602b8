// Reading and writing pages, through the I/O supervisor.
import { PAGE_SIZE } from '../../isa/address.js';
import { CCW_SIZE, CcwFlag, Command, DiskCommand } from '../../isa/channel.js';
import { locateBlock } from '../../isa/disk-geometry.js';
import { hex } from '../../isa/hex.js';
import {
  Ascb,
  Iosb,
  isPrivateAddress,
  PageControlBlock,
  type AscbView,
  type PageControlBlockView,
} from '../../layouts/index.js';
import { writeDisabled } from '../console/disabled-console.js';
import { deviceAt } from '../io/devices.js';
import { freeRequest, scheduleIo } from '../io/requests.js';
import type { Context } from '../kernel/context.js';
import { WaitStateRequest } from '../kernel/wait-state.js';
import { frameEntry, releaseFrame } from '../storage/frames.js';
import type { Page } from '../storage/page-tables.js';
import { attachFrame, detachFrame, pageTablesOf, takeFrameFor } from '../storage/pages.js';
import { addPagingRequest, concernsPage, removePagingRequest } from '../storage/paging-queue.js';
import { assignSlot, auxiliaryStorage, dataSetFor } from '../storage/slots.js';
import { wakeWaiters } from './waiters.js';

const WaitCode = { dataSetUnusable: 0x02e, auxiliaryStorageFull: 0x03c } as const;
const SEARCH_ARGUMENT_LENGTH = 5;

/** There is one page data set of each kind, so the system cannot go on without it. */
function giveUpOnDataSet(context: Context, page: number): never {
  const dataSet = dataSetFor(context, page);
  dataSet.unusable = true;
  writeDisabled(
    context,
    `ILR008W ${isPrivateAddress(page) ? 'LOCAL' : 'COMMON'} PAGE DATA SET ON ${hex(dataSet.device, 3)} IS BAD - SYSTEM ENDED, CODE 02E`,
  );
  throw new WaitStateRequest(WaitCode.dataSetUnusable);
}

function startTransfer(context: Context, request: PageControlBlockView, page: Page, frame: number): void {
  const device =
    deviceAt(context, dataSetFor(context, page.address).device) ?? giveUpOnDataSet(context, page.address);
  const command = request.reading ? DiskCommand.readData : DiskCommand.writeData;
  request.frame = frame;
  frameEntry(context, frame).fixCount = 1;
  page.external.inTransit = true;
  auxiliaryStorage(context).received++;
  context.emit({ kind: 'paging', action: request.reading ? 'page-in' : 'page-out', address: page.address });
  scheduleIo(context, {
    device,
    place: locateBlock(page.external.slot - 1, PAGE_SIZE),
    program: ({ start, searchArgument }) => [
      {
        command: DiskCommand.searchIdEqual,
        address: searchArgument,
        flags: CcwFlag.chainCommand,
        count: SEARCH_ARGUMENT_LENGTH,
      },
      { command: Command.transferInChannel, address: start, flags: 0, count: CCW_SIZE },
      { command, address: frame * PAGE_SIZE, flags: 0, count: PAGE_SIZE },
    ],
    driver: Iosb.constants.pagingDriver.value,
    termination: 'ILRCMP',
    data: request.address,
  });
}

export function startPageIn(context: Context, space: AscbView, page: Page): PageControlBlockView {
  const request = Object.assign(addPagingRequest(context, space, page), { reading: true });
  startTransfer(context, request, page, takeFrameFor(context, space, page));
  return request;
}

export function startPageOut(context: Context, space: AscbView, page: Page): void {
  if (!assignSlot(context, page)) {
    if (!isPrivateAddress(page.address))
      writeDisabled(context, 'ILR008W COMMON PAGE DATA SET IS FULL - SYSTEM ENDED, CODE 03C');
    throw new WaitStateRequest(WaitCode.auxiliaryStorageFull);
  }
  const request = Object.assign(addPagingRequest(context, space, page), { writing: true });
  startTransfer(context, request, page, detachFrame(space, page));
}

/** R2 is the IOSB. */
export function completeTransfer(context: Context): void {
  const io = Iosb.at(context.memory, context.gr[2]);
  const request = PageControlBlock.at(context.memory, io.driverData);
  const { page: address, space: owner, frame, reading, abandoned } = request;
  if (io.code !== Iosb.constants.normal.value) giveUpOnDataSet(context, address);
  freeRequest(context, io);
  auxiliaryStorage(context).completed++;

  // A common page outlives the address space that asked for it.
  const space = isPrivateAddress(address) ? Ascb.at(context.memory, owner) : context.space;
  const page = abandoned ? undefined : pageTablesOf(context, space).page(address);
  frameEntry(context, frame).fixCount = 0;
  if (page) page.external.inTransit = false;
  if (page && reading) attachFrame(context, space, page, frame);
  else releaseFrame(context, frame);
  wakeWaiters(context, (other) => other.deferred || concernsPage(other, owner, address));
  removePagingRequest(context, request);
}
