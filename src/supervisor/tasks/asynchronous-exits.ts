// Timer and end-of-task exits: routines that interrupt a task, under an IRB.
import { pswAddress, type Psw } from '../../isa/psw.js';
import {
  ExitRequest,
  SaveArea,
  Tcb,
  type AscbView,
  type RbView,
  type TcbView,
  type View,
} from '../../layouts/index.js';
import { extensionOf } from '../dispatcher/queues.js';
import { preemptTask } from '../dispatcher/ready.js';
import { chain, type Chain } from '../kernel/chain.js';
import type { Context } from '../kernel/context.js';
import { freeStorage, getStorage } from '../storage/allocate.js';
import { Subpool } from '../storage/subpools.js';
import { allocateLsqa, freeLsqa } from '../storage/system-storage.js';
import { isOfType, pushRequestBlock } from './request-blocks.js';

type Request = View<typeof ExitRequest>;

const SAVE_AREA = { subpool: Subpool.userForSupervisor, length: SaveArea.size };

function requestsOf(context: Context, space: AscbView): Chain<Request> {
  return chain(extensionOf(context, space), 'firstExit', ExitRequest, 'next');
}

/** The exit starts with this PSW, and with `parameter` in R1, when the task is next off its processor. */
export function scheduleExit(
  context: Context,
  space: AscbView,
  task: TcbView,
  psw: Psw,
  parameter = 0,
): void {
  const request = ExitRequest.at(context.memoryOf(space), allocateLsqa(context, ExitRequest.size, space));
  requestsOf(context, space).append(Object.assign(request, { task: task.address, psw, parameter }));
  space.exitsPending = true;
  preemptTask(context, task);
}

function isDeliverable(request: Request): boolean {
  const task = Tcb.at(request.memory, request.task);
  return !task.active && task.lockedSpace === 0 && !task.exitsSuppressed && !task.ended;
}

export function hasDeliverableExit(context: Context, space: AscbView): boolean {
  return requestsOf(context, space).find(isDeliverable) !== undefined;
}

/** The stage 3 exit effector, which the dispatcher calls. */
export function deliverExits(context: Context, space: AscbView): void {
  context.switchTo(space);
  for (const request of requestsOf(context, space).all().filter(isDeliverable)) {
    const task = Tcb.at(context.memory, request.task);
    const { psw, parameter } = request;
    discard(context, request);
    const block = pushRequestBlock(context, task, 'irb', psw);
    block.entryPoint = pswAddress(psw);
    block.problemSaveArea = getStorage(context, { ...SAVE_AREA, task }) ?? 0;
    const registers = task.registers;
    registers[1] = parameter;
    registers[13] = block.problemSaveArea;
    registers[14] = context.cvt.addressOf('exitInstruction');
    registers[15] = pswAddress(psw);
    task.registers = registers;
  }
}

function discard(context: Context, request: Request): void {
  const { space } = context;
  const requests = requestsOf(context, space);
  requests.remove(request);
  freeLsqa(context, request.address, ExitRequest.size);
  space.exitsPending = requests.first !== undefined;
}

export function freeExitSaveArea(context: Context, task: TcbView, block: RbView): void {
  if (!isOfType(block, 'irb') || block.problemSaveArea === 0) return;
  freeStorage(context, { ...SAVE_AREA, task, address: block.problemSaveArea });
}

export function purgeExits(context: Context, task: TcbView): void {
  for (const request of requestsOf(context, context.space).all())
    if (request.task === task.address) discard(context, request);
}
