// Zeroed, fixed storage for the supervisor's own control blocks. Running out is abend 878.
import type { AscbView } from '../../layouts/index.js';
import type { Context } from '../kernel/context.js';
import { carveLsqa, lsqaDescriptor } from './lsqa.js';
import { giveBack, OUT_OF_STORAGE, sqaDescriptor } from './queue-area.js';

export { allocateSqa } from './queue-area.js';

/** What FREEMAIN gives for storage that is already free. */
const FREED_TWICE = 0xa78;

export function freeSqa(context: Context, address: number, length: number): void {
  if (giveBack(sqaDescriptor(context), address, length) !== 'freed') context.abend(FREED_TWICE);
}

export function allocateLsqa(context: Context, length: number, space: AscbView = context.space): number {
  return carveLsqa(context, space, length) ?? context.abend(OUT_OF_STORAGE);
}

export function freeLsqa(
  context: Context,
  address: number,
  length: number,
  space: AscbView = context.space,
): void {
  if (giveBack(lsqaDescriptor(context, space), address, length) !== 'freed') context.abend(FREED_TWICE);
}
