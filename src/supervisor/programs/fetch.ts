// Program fetch: brings a module from the library into storage, and takes it out again.
import { relocate, type LoadModule } from '../../assembler/index.js';
import { Cde, ExtentList, type CdeView, type TcbView } from '../../layouts/index.js';
import type { Context } from '../kernel/context.js';
import { freeStorage, getStorage } from '../storage/allocate.js';
import { Subpool } from '../storage/subpools.js';
import { allocateLsqa, allocateSqa, freeLsqa } from '../storage/system-storage.js';
import { installSvc } from '../svc/table.js';
import { attributesOf, findProgram, installedPrograms } from './library.js';
import { extentsOf, jobPackQueue, linkPackQueue } from './queues.js';

const LAST_EXTENT = 0x8000_0000;
/** Fixed, so that a module can also serve as a disabled exit. */
const LINK_PACK_SUBPOOL = 228;
export const NO_STORAGE_FOR_PROGRAM = 0x106;

/** An empty module still needs an address of its own. */
const storageFor = (length: number): number => Math.max(length, 1);

function place(context: Context, program: LoadModule, subpool: number): CdeView | undefined {
  const { memory } = context;
  const { name, text } = program;
  const start = getStorage(context, { subpool, length: storageFor(text.length), onPage: true });
  if (start === undefined) return undefined;
  memory.writeBytes(start, relocate(program, start));

  const common = subpool === LINK_PACK_SUBPOOL;
  const allocate = common ? allocateSqa : allocateLsqa;
  const extents = ExtentList.at(memory, allocate(context, ExtentList.size));
  Object.assign(extents, { listLength: ExtentList.size, extentCount: 1, start });
  extents.lengthWord = LAST_EXTENT | text.length;
  context.emit({ kind: 'program-loaded', name, address: start, length: text.length, common });
  return Object.assign(Cde.at(memory, allocate(context, Cde.size)), {
    name,
    entryPoint: start + program.entry,
    extentsOrMajor: extents.address,
    hasExtents: true,
    jobPack: subpool === Subpool.programs,
  });
}

/** Puts a new copy on the current step's job pack queue, with no users yet. Undefined if there is no room. */
export function fetchProgram(context: Context, program: LoadModule): CdeView | undefined {
  const { reuse, onlyLoadable, unauthorizedLibrary } = attributesOf(context.cpu.machine, program.name);
  const reenterable = reuse === 'reenterable';
  // In key 0 storage, so a program that only claims to be reenterable gets an 0C4 when it changes itself.
  const isProtected = reenterable && !unauthorizedLibrary;
  const entry = place(context, program, isProtected ? Subpool.reenterablePrograms : Subpool.programs);
  if (!entry) return undefined;
  Object.assign(entry, { reenterable, reusable: reuse !== undefined });
  Object.assign(entry, { executable: !onlyLoadable, authorizedLibrary: !unauthorizedLibrary });
  jobPackQueue(context.task).push(entry);
  return entry;
}

/** Frees a job pack module that nothing uses, with its aliases. */
export function removeProgram(context: Context, task: TcbView, major: CdeView): void {
  const queue = jobPackQueue(task);
  const { address: list, start, length } = extentsOf(major);
  const subpool = major.jobPack ? Subpool.programs : Subpool.reenterablePrograms;
  context.emit({ kind: 'program-deleted', name: major.name, address: start });
  const aliases = queue.all().filter((entry) => entry.minor && entry.extentsOrMajor === major.address);
  for (const entry of [...aliases, major]) {
    queue.remove(entry);
    freeLsqa(context, entry.address, Cde.size);
  }
  freeLsqa(context, list, ExtentList.size);
  freeStorage(context, { subpool, task, address: start, length: storageFor(length) });
}

/** Loads whatever has been named for the link pack area since the last job started. */
export function updateLinkPackArea(context: Context): void {
  const { machine } = context.cpu;
  const queue = linkPackQueue(context);
  for (const name of installedPrograms(machine)) {
    const { linkPack, svc, resourceManager } = attributesOf(machine, name);
    const program = findProgram(machine, name);
    if (!program || !(linkPack || svc || resourceManager) || queue.find((entry) => entry.name === name))
      continue;
    const entry = place(context, program, LINK_PACK_SUBPOOL) ?? context.abend(NO_STORAGE_FOR_PROGRAM);
    queue.push(makePermanent(entry));
    if (svc) installSvc(context, svc, entry.entryPoint);
  }
}

function makePermanent(entry: CdeView): CdeView {
  const attributes = { permanent: true, reenterable: true, reusable: true, executable: true };
  return Object.assign(entry, attributes, { authorizedLibrary: true, useCount: 1 });
}
