// The program manager's chains of CDEs and LLEs.
import { Cde, ExtentList, Lle, Tcb, type CdeView, type TcbView, type View } from '../../layouts/index.js';
import { chain, type Chain } from '../kernel/chain.js';
import type { Context } from '../kernel/context.js';

export const jobStepOf = (task: TcbView): TcbView => Tcb.at(task.memory, task.jobStepTask);

/** The modules in a job step's own storage, newest first. */
export function jobPackQueue(task: TcbView): Chain<CdeView> {
  return chain(jobStepOf(task), 'jobPackQueue', Cde, 'next');
}

/** The queue's header is a single word, placed like a CDE's own link. */
export function linkPackQueue({ memory, cvt }: Context): Chain<CdeView> {
  return chain(Cde.at(memory, cvt.linkPackQueue), 'next', Cde, 'next');
}

export function loadList(task: TcbView): Chain<View<typeof Lle>> {
  return chain(task, 'loadList', Lle, 'next');
}

/** The entry for the module itself, which has the use count and the extents. */
export function majorOf(entry: CdeView): CdeView {
  return entry.minor ? Cde.at(entry.memory, entry.extentsOrMajor) : entry;
}

export function extentsOf(entry: CdeView): View<typeof ExtentList> {
  return ExtentList.at(entry.memory, majorOf(entry).extentsOrMajor);
}
