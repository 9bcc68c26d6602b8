// Who is using a module. A request block with a CDE counts as one use, and so does each LOAD.
import { Cde, Lle, Rb, Tcb, type CdeView, type RbView, type TcbView } from '../../layouts/index.js';
import { noteReadyWork } from '../dispatcher/ready.js';
import { chain, walk, type Chain } from '../kernel/chain.js';
import type { Context } from '../kernel/context.js';
import { freeLsqa } from '../storage/system-storage.js';
import { removeProgram } from './fetch.js';
import { loadList, majorOf } from './queues.js';

const isSerial = (entry: CdeView): boolean => entry.reusable && !entry.reenterable;

/** The request block that is running a serially reusable module, and then those that wait for it. */
const usersOf = (major: CdeView): Chain<RbView> => chain(major, 'user', Rb, 'nextWaiter');

function priorityOf({ memory, address }: RbView): number {
  let oldest = Rb.at(memory, address);
  walk(
    address,
    () => (oldest.oldest ? 0 : oldest.link),
    (each) => (oldest = Rb.at(memory, each)).oldest,
  );
  return Tcb.at(memory, oldest.link).priority;
}

export function addUse(entry: CdeView): void {
  const major = majorOf(entry);
  if (!major.permanent) major.useCount++;
}

export function dropUses(context: Context, task: TcbView, entry: CdeView, count: number): void {
  const major = majorOf(entry);
  if (major.permanent) return;
  major.useCount -= count;
  if (major.useCount === 0) removeProgram(context, task, major);
}

/** The request block is to run the module: now or, if `mustWaitForModule`, when its turn comes. */
export function claimModule(task: TcbView, block: RbView, entry: CdeView): void {
  block.cde = entry.address;
  addUse(entry);
  if (!entry.reusable) entry.used = true;
  if (!isSerial(entry)) return;
  const { user } = entry;
  usersOf(entry).insertBefore((other) => other.address !== user && priorityOf(other) < task.priority, block);
}

export function mustWaitForModule(block: RbView): boolean {
  const entry = Cde.at(block.memory, block.cde);
  return isSerial(entry) && entry.user !== block.address;
}

/** Hands a claim from the program manager's SVRB to the PRB that will run the module. */
export function transferClaim(from: RbView, to: RbView): void {
  const entry = Cde.at(from.memory, from.cde);
  Object.assign(to, { cde: entry.address, nextWaiter: from.nextWaiter });
  from.cde = 0;
  if (isSerial(entry)) entry.user = to.address;
}

export function releaseModule(context: Context, task: TcbView, block: RbView): void {
  const entry = Cde.at(block.memory, block.cde);
  if (isSerial(entry)) {
    const wasRunning = entry.user === block.address;
    usersOf(entry).remove(block);
    const next = wasRunning ? usersOf(entry).first : undefined;
    if (next) {
      next.waitCount = 0;
      noteReadyWork(context);
    }
  }
  Object.assign(block, { cde: 0, nextWaiter: 0 });
  dropUses(context, task, entry, 1);
}

export function emptyLoadList(context: Context, task: TcbView): void {
  for (const element of loadList(task).all()) {
    const { cde, count } = element;
    loadList(task).remove(element);
    freeLsqa(context, element.address, Lle.size);
    dropUses(context, task, Cde.at(task.memory, cde), count);
  }
}
