// Zeroed, fixed storage for the supervisor's own control blocks. Running out is abend 878.
import type { AscbView } from '../../layouts/index.js';
import type { Context } from '../kernel/context.js';
import { carveLsqa, lsqaDescriptor } from './lsqa.js';
import { FREED_TWICE, giveBack, OUT_OF_STORAGE } from './queue-area.js';

export { allocateSqa, freeSqa } from './queue-area.js';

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
