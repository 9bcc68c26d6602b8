// Abending a task from outside it. The request waits in the TCB until the task is next dispatched unlocked.
import { ErrorDescriptor, type AscbView, type TcbView } from '../../layouts/index.js';
import { preemptTask } from '../dispatcher/ready.js';
import { discardSavedFrrs } from '../dispatcher/status.js';
import { supervisorPsw, type Context } from '../kernel/context.js';
import { readErrorId, writeErrorId } from '../logrec/error-id.js';
import { carveLsqa } from '../storage/lsqa.js';
import { freeLsqa } from '../storage/system-storage.js';
import { topRequestBlock } from '../tasks/request-blocks.js';
import { CAUSE_CODES, COMPLETION_CODE_MASK, TASK_MODE, type Cause, type Failure } from './failure.js';

const CANCEL_FAMILY = { mask: 0x0f_ffff, value: 0x02_2000 };
const DETACHED = 0x13e000;

/** Abends that no recovery routine may retry, when they come from outside the task. */
export function forbidsRetry(task: TcbView, cause: Cause, completion: number): boolean {
  if (cause === 'step-abended' || cause === 'ancestor-abended') return true;
  if (cause !== 'forced') return false;
  const isCancel =
    (completion & CANCEL_FAMILY.mask) === CANCEL_FAMILY.value && task.jobStepTask === task.address;
  return isCancel || (completion & COMPLETION_CODE_MASK) === DETACHED;
}

/** False when the request is dropped. An abend that is already waiting gives way only to a final one. */
export function scheduleAbend(context: Context, task: TcbView, cause: Cause, completion: number): boolean {
  if (task.ended || (task.abendScheduled && !forbidsRetry(task, cause, completion))) return false;
  Object.assign(task, { completion, errorType: CAUSE_CODES[cause], errorMode: TASK_MODE });
  Object.assign(task, { abendScheduled: true, exitsSuppressed: true });
  preemptTask(context, task);
  return true;
}

/** Abends any task, running or not. `completion` is as ABEND puts it in R1, and `reason` goes in R15. */
export function abendTask(
  context: Context,
  space: AscbView,
  task: TcbView,
  completion: number,
  reason?: number,
): void {
  if (space.terminating || !scheduleAbend(context, task, 'forced', completion)) return;
  if (reason !== undefined && !task.active) task.registers = task.registers.with(15, reason);
}

/** Passes on an error that RTM1 could not put right, with all that is known of it. */
export function percolateToTask(
  context: Context,
  space: AscbView,
  task: TcbView,
  failure: Failure,
  mode: number,
): void {
  if (!scheduleAbend(context, task, failure.cause, failure.completion)) return;
  task.errorMode = mode;
  task.errorData ||= carveLsqa(context, space, ErrorDescriptor.size) ?? 0;
  if (task.errorData === 0) return;
  const {
    psw,
    registers,
    length = 0,
    code = 0,
    translationAddress = 0,
    hardware,
    id,
    announced = false,
  } = failure;
  const descriptor = ErrorDescriptor.initialise(task.memory, task.errorData);
  Object.assign(descriptor, { psw, registers, length, code, translationAddress, announced });
  if (hardware) descriptor.hardware = hardware;
  descriptor.hasErrorId = id !== undefined;
  if (id) writeErrorId(task.memory, descriptor.addressOf('errorId'), id);
}

/** Reads and frees what `percolateToTask` left for a task of the current address space. */
export function takeErrorData(
  context: Context,
  task: TcbView,
): Omit<Failure, 'cause' | 'completion'> | undefined {
  if (task.errorData === 0) return undefined;
  const descriptor = ErrorDescriptor.at(context.memory, task.errorData);
  const { psw, registers, length, code, translationAddress, hardware, announced } = descriptor;
  const id = descriptor.hasErrorId ? readErrorId(context.memory, descriptor.addressOf('errorId')) : undefined;
  task.errorData = 0;
  freeLsqa(context, descriptor.address, ErrorDescriptor.size);
  return { psw, registers, length, code, translationAddress, hardware, announced, id };
}

/** For the dispatcher: points a task with an abend waiting at an SVC 13, whatever it was waiting for. */
export function startScheduledAbend(context: Context, task: TcbView): void {
  if (!task.abendScheduled || task.abendStarted) return;
  const block = topRequestBlock(task);
  Object.assign(block, {
    errorPsw: block.psw,
    errorLength: block.instructionLength,
    errorCode: block.interruptionCode,
  });
  Object.assign(block, {
    savedWaitCount: block.waitCount,
    waitCount: 0,
    explicitWait: false,
    waitsForSome: false,
  });
  block.psw = supervisorPsw(context.entry('IEAVTABT'), true);
  Object.assign(task, { abendStarted: true, flags4: 0, flags5: 0, secondaryReasons: 0, stopCount: 0 });
  discardSavedFrrs(context, task);
}
