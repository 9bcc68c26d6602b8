// What OPEN leaves behind: a DEB on the task's chain, followed by the access method's own state.
import { Dcb, Deb, SequentialAccess, type DebView, type TcbView, type View } from '../../layouts/index.js';
import { taskQueue } from '../dispatcher/queues.js';
import { chain, type Chain } from '../kernel/chain.js';
import type { Context } from '../kernel/context.js';

export type DcbView = View<typeof Dcb>;
export type AccessView = View<typeof SequentialAccess>;

export const DEB_STORAGE = Deb.prefixSize + Deb.size + SequentialAccess.size;
/** A variable-length record starts with a word whose first half is its whole length. */
export const DESCRIPTOR_SIZE = 4;

const { fixed, variable } = Dcb.fields;
const FORMAT_MASK = Dcb.constants.undefinedFormat.value;
export const isFixed = (format: number): boolean => (format & FORMAT_MASK) === fixed.mask;
export const isVariable = (format: number): boolean => (format & FORMAT_MASK) === variable.mask;

export const debsOf = (task: TcbView): Chain<DebView> => chain(task, 'openDataSets', Deb, 'next');

export const accessOf = (deb: DebView): AccessView => SequentialAccess.at(deb.memory, deb.address + Deb.size);

/** The DCB is the program's to change, so its DEB counts only if a task has it and it points back. */
export function trustedDeb(context: Context, dcb: DcbView): DebView | undefined {
  const isIts = (deb: DebView): boolean => deb.address === dcb.deb && deb.dcb === dcb.address;
  let found = debsOf(context.task).find(isIts);
  if (!found)
    taskQueue(context, context.space).find((task) => (found = debsOf(task).find(isIts)) !== undefined);
  return found;
}
