// DELETE and IDENTIFY. Each answers in R15.
import { toAddress } from '../../isa/address.js';
import { Cde, Lle, type CdeView } from '../../layouts/index.js';
import type { Context } from '../kernel/context.js';
import { allocateLsqa, freeLsqa } from '../storage/system-storage.js';
import { svcCaller } from '../svc/caller.js';
import { refuseService } from '../svc/refuse.js';
import { isOfType, topRequestBlock } from '../tasks/request-blocks.js';
import { isSystemPsw } from './enter.js';
import { extentsOf, jobPackQueue, linkPackQueue, loadList } from './queues.js';
import { INVALID_PARAMETER, readName, requestIn } from './request.js';
import { dropUses } from './use.js';

export const IDENTIFY_SVC = 41;
const NOT_LOADED = 4;
const Identify = {
  done: 0,
  alreadyDone: 4,
  nameOfModule: 8,
  outsideModules: 0xc,
  fromExit: 0x10,
  nameInUse: 0x14,
} as const;

/** Read before the lock is taken, so that a bad address is the caller's abend and not the service's. */
export function readNameOperand(context: Context): void {
  const { gr, task } = context;
  const caller = svcCaller(context);
  if (gr[0] === 0 && caller.block.interruptionCode === IDENTIFY_SVC)
    refuseService(context, 'IDENTIFY of a whole module');
  requestIn(topRequestBlock(task)).name = readName(context, caller, gr[0], INVALID_PARAMETER);
}

/** A program cannot undo a LOAD that the system made under its task. */
export function deleteModule(context: Context): void {
  const { gr, task, memory } = context;
  const { name } = requestIn(topRequestBlock(task));
  const bySystem = isSystemPsw(svcCaller(context).block.psw);
  const element = loadList(task).find(
    ({ cde, count, systemCount }) => Cde.at(memory, cde).name === name && (bySystem || count > systemCount),
  );
  gr[15] = element ? 0 : NOT_LOADED;
  if (!element) return;
  const entry = Cde.at(memory, element.cde);
  if (bySystem && element.systemCount > 0) element.systemCount--;
  if (--element.count === 0) {
    loadList(task).remove(element);
    freeLsqa(context, element.address, Lle.size);
  }
  dropUses(context, task, entry, 1);
}

function contains(entry: CdeView, address: number): boolean {
  const { start, length } = extentsOf(entry);
  return !entry.minor && address >= start && address < start + length;
}

function identify(context: Context, name: string, entryPoint: number): number {
  const caller = svcCaller(context);
  if (!isOfType(caller.block, 'prb')) return Identify.fromExit;
  const queue = jobPackQueue(context.task);
  const entries = [...queue.all(), ...linkPackQueue(context).all()];
  const namesake = entries.find((entry) => entry.name === name);
  if (namesake?.minor) return namesake.entryPoint === entryPoint ? Identify.alreadyDone : Identify.nameInUse;
  if (namesake) return Identify.nameOfModule;
  const major = entries.find((entry) => contains(entry, entryPoint));
  if (!major) return Identify.outsideModules;

  const minor = Cde.at(context.memory, allocateLsqa(context, Cde.size));
  Object.assign(minor, { name, entryPoint, extentsOrMajor: major.address });
  Object.assign(minor, { minor: true, reenterable: true, reusable: true, executable: true });
  // An entry point that an unauthorized program chose must not be trusted by an authorized one.
  minor.authorizedLibrary = major.authorizedLibrary && caller.authorized;
  const follower = major.next;
  queue.insertBefore(({ address }) => address === follower, minor);
  return Identify.done;
}

export function identifyEntryPoint(context: Context): void {
  const { gr, task } = context;
  gr[15] = identify(context, requestIn(topRequestBlock(task)).name, toAddress(gr[1]));
}
