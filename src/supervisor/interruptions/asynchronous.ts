import { isEnabled, type Psw } from '../../isa/psw.js';
import { FrrStack, IoPsa, Psa } from '../../layouts/index.js';
import { saveCurrentTask } from '../dispatcher/status.js';
import type { Context } from '../kernel/context.js';
import { resetFrrStack } from '../kernel/frr-stack.js';
import { holdsSpinLock } from '../locks/held.js';
import { trace, tracedRegisters } from '../trace/trace.js';
import { popFrame, pushFrame, statusIn, topFrame } from './frame.js';

export function enterExternalHandler(context: Context): void {
  const { psa } = context;
  const psw = psa.externalOldPsw;
  const stack = !psa.inExternalHandler ? psa.externalStack1 : psa.externalStack2;
  enterHandler(context, psw, stack, () => {
    psa.inExternalHandler = true;
    trace(context, 'external', { psw, code: psa.externalCode, words: tracedRegisters(context.gr) });
  });
}

export function enterIoHandler(context: Context): void {
  const { psa, memory } = context;
  const psw = psa.ioOldPsw;
  const status = psa.addressOf('channelStatus');
  enterHandler(context, psw, psa.svcStack, () => {
    psa.inIoHandler = true;
    IoPsa.at(memory, 0).hasUntakenStatus = true;
    const words = [memory.read32(status), memory.read32(status + 4), 0] as const;
    trace(context, 'io', { psw, code: psa.ioAddress, words });
  });
}

function enterHandler(context: Context, psw: Psw, stack: number, announce: () => void): void {
  const { psa, lcca } = context;
  const fromWait = psa.mode === Psa.constants.waitMode.value && context.kernelPsa.frameCount === 0;
  const preempts = context.inTaskMode && isEnabled(psw) && psa.superBits === 0 && !holdsSpinLock(context);
  const frame = pushFrame(context, psw);
  if (fromWait) {
    psa.inDispatcher = false;
    lcca.waiting = false;
  }
  psa.currentStack = stack;
  resetFrrStack(FrrStack.at(context.memory, stack));
  announce();
  if (preempts) saveCurrentTask(context, statusIn(frame));
  frame.workSaved = fromWait || preempts;
}

export function leaveHandler(context: Context): void {
  if (topFrame(context).workSaved) context.enterDispatcher();
  else resumeFromFrame(context);
}

export function resumeFromFrame(context: Context): void {
  context.resume(popFrame(context));
}
