// The installation's own resource managers, which run before the system's at each task's and address space's end.
import { ResourceManagerList, type AscbView, type TcbView } from '../../layouts/index.js';
import type { Context } from '../kernel/context.js';
import { attributesOf } from '../programs/library.js';
import { linkPackQueue } from '../programs/queues.js';

/** Sets R1 and R15 for a call of the next one, and R3 to its save area. False when all have been called. */
export function prepareInstallationManager(
  context: Context,
  listAddress: number,
  space: AscbView,
  task?: TcbView,
): boolean {
  const { gr, memory, cpu } = context;
  const list = ResourceManagerList.at(memory, listAddress);
  const managers = linkPackQueue(context)
    .all()
    .filter(({ name }) => attributesOf(cpu.machine, name).resourceManager);
  const next = managers.at(list.called);
  if (!next) return false;
  // It is counted first, so that one that fails is not called again.
  list.called++;
  Object.assign(list, {
    self: list.address,
    workArea: list.addressOf('work'),
    asid: space.asid,
    space: space.address,
  });
  Object.assign(list, { task: task?.address ?? 0, addressSpace: !task, abnormal: (task ?? space).abending });
  list.jobStep = task !== undefined && task.jobStepTask === task.address;
  [gr[1], gr[3], gr[15]] = [list.addressOf('self'), list.addressOf('saveArea'), next.entryPoint];
  return true;
}
