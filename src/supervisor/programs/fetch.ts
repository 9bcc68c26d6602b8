import { relocate, type LoadModule } from '../../assembler/index.js';
import { Cde, ExtentList, Tcb, type CdeView } from '../../layouts/index.js';
import { chain } from '../kernel/chain.js';
import type { Context } from '../kernel/context.js';
import { getStorage } from '../storage/allocate.js';
import { Subpool } from '../storage/subpools.js';
import { allocateLsqa } from '../storage/system-storage.js';

export const PROGRAM_NOT_FOUND = 0x806;
const NO_STORAGE_FOR_PROGRAM = 0x106;
const LAST_EXTENT = 0x8000_0000;

/** Reads a program into the current job step's region, and puts it on that step's job pack queue. */
export function fetchProgram(context: Context, program: LoadModule): CdeView {
  const { memory } = context;
  const { name, text } = program;
  const request = { subpool: Subpool.programs, length: Math.max(text.length, 1), onPage: true };
  const start = getStorage(context, request) ?? context.abend(NO_STORAGE_FOR_PROGRAM);
  memory.writeBytes(start, relocate(program, start));

  const extents = ExtentList.at(memory, allocateLsqa(context, ExtentList.size));
  Object.assign(extents, {
    listLength: ExtentList.size,
    extentCount: 1,
    lengthWord: LAST_EXTENT | text.length,
    start,
  });
  const entry = Cde.at(memory, allocateLsqa(context, Cde.size));
  Object.assign(entry, {
    name,
    entryPoint: start + program.entry,
    extentsOrMajor: extents.address,
    useCount: 1,
  });
  Object.assign(entry, { jobPack: true, executable: true, hasExtents: true });
  chain(Tcb.at(memory, context.task.jobStepTask), 'jobPackQueue', Cde, 'next').push(entry);
  context.emit({ kind: 'program-loaded', name, address: start, length: text.length, common: false });
  return entry;
}
