import { AbsentStorage, absoluteStorage, virtualStorage } from '../dump/index.js';
import type { Dump, DumpedPage, PageSpace } from '../dump/index.js';
import { findAnchors } from '../analyser/anchors.js';
import { PAGE_SIZE } from '../isa/address.js';
import { locateBlock } from '../isa/disk-geometry.js';
import { InputError } from '../isa/input-error.js';
import { AuxiliaryStorageTable, PageDataSet, storageMap } from '../layouts/index.js';
import type { StorageArea } from '../layouts/index.js';
import type { Machine } from '../machine/index.js';
import { nucleusAddress } from '../supervisor/index.js';
import { PageTables } from '../supervisor/storage/page-tables.js';

/**
 * The second half of a stand-alone dump's work: it follows the page tables in the real storage that it has dumped,
 * and reads from the page data sets what was not in a frame. Tables that are damaged give fewer pages.
 */
export function pagedOutPages(machine: Machine, real: Dump): DumpedPage[] {
  const auxiliaryTable = nucleusAddress(machine, 'ILRASMVT');
  if (AuxiliaryStorageTable.at(machine.storage, auxiliaryTable).received === 0) return [];
  const anchors = findAnchors(real);
  const common = virtualStorage(real, { segmentTable: anchors.segmentTable(), prefix: anchors.prefix });
  const pages: DumpedPage[] = [];

  function collect(space: PageSpace, { start, end }: StorageArea, dataSet: 'common' | 'local'): void {
    const auxiliary = AuxiliaryStorageTable.at(common, auxiliaryTable);
    const segmentTable = anchors.segmentTable(typeof space === 'number' ? space : undefined);
    if (segmentTable === undefined) return;
    const { device } = PageDataSet.at(common, auxiliary[dataSet]);
    for (const page of new PageTables(absoluteStorage(real), segmentTable).pages(start, end - start)) {
      const { slot, key, inTransit } = page.external;
      const bytes =
        page.isResident || slot === 0
          ? undefined
          : machine.channels.device(device).peek(locateBlock(slot - 1, PAGE_SIZE));
      if (bytes?.length === PAGE_SIZE && !inTransit)
        pages.push({ space, address: page.address, bytes, keys: [key, key] });
    }
  }

  for (const space of ['common' as const, ...anchors.ascbs.keys()]) {
    try {
      if (space === 'common') collect(space, storageMap.csa, 'common');
      else collect(space, storageMap.region, 'local');
    } catch (error) {
      // An overlaid table may name storage, or a device, that is not there.
      if (!(error instanceof AbsentStorage || error instanceof InputError)) throw error;
    }
  }
  return pages;
}
