// FRRs' SDWAs are set aside at IPL, since the error may be in storage management itself.
import { FrrSdwaCell, RecoveryData, Sdwa, type AscbView, type View } from '../../layouts/index.js';
import type { Context } from '../kernel/context.js';
import { allocateSqa } from '../storage/system-storage.js';
import type { SdwaView } from './failure.js';

const CELL_COUNT = 16;
const CELL_SIZE = FrrSdwaCell.size + Sdwa.constants.frrLength.value;

export function recoveryData(context: Context): View<typeof RecoveryData> {
  return RecoveryData.at(context.memory, context.entry('IEAVTRV'));
}

export function reserveFrrSdwas(context: Context): void {
  recoveryData(context).sdwaCells = allocateSqa(context, CELL_COUNT * CELL_SIZE);
}

function cells(context: Context): View<typeof FrrSdwaCell>[] {
  const first = recoveryData(context).sdwaCells;
  return Array.from({ length: CELL_COUNT }, (_, index) =>
    FrrSdwaCell.at(context.memory, first + index * CELL_SIZE),
  );
}

/** When none is free, FRRs have been failing to return, and the oldest error's is taken. */
export function takeFrrSdwa(context: Context): number {
  const age = ({ address }: { address: number }): number =>
    Sdwa.at(context.memory, address + FrrSdwaCell.size).sequence;
  const all = cells(context);
  const cell = all.find(({ asid }) => asid === 0) ?? all.reduce((a, b) => (age(b) < age(a) ? b : a));
  cell.asid = context.space.asid;
  return cell.address + FrrSdwaCell.size;
}

export function releaseFrrSdwa({ memory, address }: SdwaView): void {
  FrrSdwaCell.at(memory, address - FrrSdwaCell.size).asid = 0;
}

export function releaseFrrSdwasOf(context: Context, space: AscbView): void {
  for (const cell of cells(context)) if (cell.asid === space.asid) cell.asid = 0;
}

/** The 200 bytes that an FRR finds through R0. */
export function frrWorkArea(sdwa: SdwaView): number {
  return sdwa.address + Sdwa.size;
}

const LOCK_BYTE_SHIFT = 8;

/** The locks that SETRP FRELOCK has named, as bits of PSAHLHI. */
export function locksToFree(sdwa: SdwaView): number {
  return (sdwa.locksToFree1 << LOCK_BYTE_SHIFT) | sdwa.locksToFree2;
}

export function setLocksToFree(sdwa: SdwaView, bits: number): void {
  sdwa.locksToFree1 = bits >>> LOCK_BYTE_SHIFT;
  sdwa.locksToFree2 = bits;
}
