// Auxiliary storage: the places on the page data sets where pages are kept. Slots count from 1.
import {
  AuxiliaryStorageTable,
  isPrivateAddress,
  PageDataSet,
  type PageDataSetView,
  type View,
} from '../../layouts/index.js';
import type { Context } from '../kernel/context.js';
import type { Page } from './page-tables.js';

export const BITS_PER_BYTE = 8;

export function auxiliaryStorage(context: Context): View<typeof AuxiliaryStorageTable> {
  return AuxiliaryStorageTable.at(context.memory, context.entry('ILRASMVT'));
}

export function dataSetFor(context: Context, page: number): PageDataSetView {
  const { local, common } = auxiliaryStorage(context);
  return PageDataSet.at(context.memory, isPrivateAddress(page) ? local : common);
}

function mapPosition({ slotMap }: PageDataSetView, slot: number): { address: number; bit: number } {
  return {
    address: slotMap + Math.floor((slot - 1) / BITS_PER_BYTE),
    bit: 0x80 >>> ((slot - 1) % BITS_PER_BYTE),
  };
}

/** Gives the page a slot unless it has one. False when its data set is full. */
export function assignSlot(context: Context, page: Page): boolean {
  if (page.external.slot !== 0) return true;
  const { memory } = context;
  const dataSet = dataSetFor(context, page.address);
  const { slotCount, lastSlot } = dataSet;
  for (let tried = 0; dataSet.freeSlots > 0 && tried < slotCount; tried++) {
    const slot = ((lastSlot + tried) % slotCount) + 1;
    const { address, bit } = mapPosition(dataSet, slot);
    if (memory.read8(address) & bit) continue;
    memory.write8(address, memory.read8(address) | bit);
    dataSet.freeSlots--;
    dataSet.lastSlot = slot;
    page.external.slot = slot;
    return true;
  }
  return false;
}

export function freeSlot(context: Context, page: Page): void {
  if (page.external.slot === 0) return;
  const dataSet = dataSetFor(context, page.address);
  const { address, bit } = mapPosition(dataSet, page.external.slot);
  context.memory.write8(address, context.memory.read8(address) & ~bit);
  dataSet.freeSlots++;
  page.external.slot = 0;
}
