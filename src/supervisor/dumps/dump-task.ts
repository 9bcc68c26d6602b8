// The master's dump task: it writes scheduled SVC dumps, and then calls the installation's post-dump exits.
import { PostDumpList, type View } from '../../layouts/index.js';
import type { Context } from '../kernel/context.js';
import { attributesOf, installedPrograms } from '../programs/library.js';
import { dumpsTaken } from './data-sets.js';
import { copyScheduledDump, dumpInProgress, dumpTaskData, finishDump } from './svc-dump.js';

/** The condition codes with which the task's assist says what to do. */
const Next = { lookAgain: 0, wait: 1, write: 2, callExit: 3 } as const;

const exitList = (context: Context): View<typeof PostDumpList> =>
  PostDumpList.at(context.memory, context.entry('IEAVSDEP'));

/** R15 is the exit's return code. */
export function leavePostDumpExit(context: Context): void {
  noteExitResult(context, context.gr[15] !== 0);
}

function noteExitResult(context: Context, failed: boolean): void {
  const list = exitList(context);
  Object.assign(list, { lastFailed: failed, anyFailed: list.anyFailed || failed });
  dumpTaskData(context).inExit = false;
}

/** Sets R1 to the list, R2 to the exit's name and R3 to its save area. */
function prepareNextExit(context: Context): number {
  const { gr, cpu } = context;
  const data = dumpTaskData(context);
  const dump = dumpsTaken(cpu.machine).at(data.dumpsSeen);
  if (!dump) {
    data.ecb = 0;
    gr[1] = data.addressOf('ecb');
    return Next.wait;
  }
  const exits = installedPrograms(cpu.machine).filter((name) => attributesOf(cpu.machine, name).postDumpExit);
  const exitName = exits.at(data.exitsCalled);
  if (exitName === undefined) {
    Object.assign(data, { dumpsSeen: data.dumpsSeen + 1, exitsCalled: 0 });
    return Next.lookAgain;
  }
  const list = exitList(context);
  if (data.exitsCalled === 0) PostDumpList.initialise(list.memory, list.address);
  const { dataSet, job, title, completionCode, sequence } = dump;
  Object.assign(list, { dataSet, job, title, completionCode, sequence, exitName, work: new Uint8Array(0) });
  Object.assign(list, { header: list.addressOf('dataSet'), workArea: list.addressOf('work') });
  Object.assign(list, { sharedArea: list.addressOf('shared'), sharedLength: list.shared.length });
  // It is counted first, so that one that abends is not called again.
  Object.assign(data, { exitsCalled: data.exitsCalled + 1, inExit: true });
  [gr[1], gr[2], gr[3]] = [list.address, list.addressOf('exitName'), list.addressOf('saveArea')];
  return Next.callExit;
}

export function findDumpWork(context: Context): void {
  if (dumpTaskData(context).inExit) noteExitResult(context, true);
  const progress = dumpInProgress(context);
  if (progress?.captured) finishDump(context, progress);
  else if (progress) copyScheduledDump(context, progress);
  context.setConditionCode(
    !progress ? prepareNextExit(context) : progress.captured ? Next.lookAgain : Next.write,
  );
}
