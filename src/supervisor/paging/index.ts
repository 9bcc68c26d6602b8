import { PAGE_SIZE } from '../../isa/address.js';
import { PageDataSet, storageMap } from '../../layouts/index.js';
import { COMMON_PAGE_VOLUME, LOCAL_PAGE_VOLUME } from '../io/configuration.js';
import { systemParameters } from '../ipl/parameters.js';
import type { Component } from '../kernel/component.js';
import type { Context } from '../kernel/context.js';
import { auxiliaryStorage, BITS_PER_BYTE } from '../storage/slots.js';
import { allocateSqa } from '../storage/system-storage.js';
import { resolvePageFault } from './fault.js';
import { describePageRequest, describeRelease, endPageRequest, findNextPage, servePage } from './services.js';
import { completeTransfer } from './transfer.js';
import { purgeAddressSpace, purgeRequestBlock } from './waiters.js';

function openPageDataSet(context: Context, device: number, slotCount: number): number {
  const slotMap = allocateSqa(context, Math.ceil(slotCount / BITS_PER_BYTE));
  const dataSet = PageDataSet.at(context.memory, allocateSqa(context, PageDataSet.size));
  return Object.assign(dataSet, { device, slotCount, freeSlots: slotCount, slotMap }).address;
}

export const paging: Component = {
  assists: {
    resolvePageFault,
    completeTransfer,
    describePageRequest,
    describeRelease,
    findNextPage,
    servePage,
    endPageRequest,
  },
  svcs: [
    { number: 112, entry: 'IGC112', type: 1 },
    { number: 113, entry: 'IGC113', type: 1 },
  ],
  initialise(context) {
    const anchors = auxiliaryStorage(context);
    anchors.common = openPageDataSet(
      context,
      COMMON_PAGE_VOLUME,
      (storageMap.csa.end - storageMap.csa.start) / PAGE_SIZE,
    );
    anchors.local = openPageDataSet(
      context,
      LOCAL_PAGE_VOLUME,
      systemParameters(context.cpu.machine).localPageSlots,
    );
  },
  endRequestBlock: (context, _task, block) => purgeRequestBlock(context, block),
  endAddressSpace: purgeAddressSpace,
};
