import { makePsw, isProblemState, pswKey } from '../../isa/psw.js';
import { Ascb, Tcb, TimerWorkArea, Tqe, type TqeView } from '../../layouts/index.js';
import { chain, type Chain } from '../kernel/chain.js';
import type { Context } from '../kernel/context.js';
import { scheduleExit } from '../tasks/asynchronous-exits.js';
import { post } from '../wait-post/post.js';

export type IntervalType = 'taskType' | 'waitType' | 'realType';

const NEVER = (1n << 64n) - 1n;

export function realTimeQueue(context: Context): Chain<TqeView> {
  return chain(TimerWorkArea.at(context.memory, context.entry('IEAVTPC')), 'firstTimer', Tqe, 'next');
}

export function isIntervalOfType(timer: TqeView, type: IntervalType): boolean {
  return (timer.flags & Tqe.constants.typeMask.value) === Tqe.constants[type].value;
}

/** Every processor times the first interval, so the loss of one never stops the clock. */
export function setClockComparator(context: Context): void {
  context.cpu.clockComparator = realTimeQueue(context).first?.value ?? NEVER;
}

export function queueTimer(context: Context, timer: TqeView): void {
  timer.offQueue = false;
  realTimeQueue(context).insertBefore((other) => other.value > timer.value, timer);
}

export function cancelTimer(context: Context, timer: TqeView): void {
  if (!timer.offQueue) realTimeQueue(context).remove(timer);
  timer.offQueue = true;
  timer.expired = true;
}

/** A WAIT interval's ECB takes the place of the exit address. */
export function ecbOf(timer: TqeView): number {
  return timer.addressOf('exit');
}

export function endInterval(context: Context, timer: TqeView): void {
  const space = Ascb.at(context.memory, timer.space);
  cancelTimer(context, timer);
  context.emit({ kind: 'timer-expired', asid: timer.asid });
  if (isIntervalOfType(timer, 'waitType')) return post(context, ecbOf(timer), 0, space);
  if (!timer.hasExit) return;
  const issuer = { high: timer.pswHigh, low: 0 };
  const psw = makePsw({
    address: timer.exit,
    key: pswKey(issuer),
    problemState: isProblemState(issuer),
    enabled: true,
  });
  scheduleExit(context, space, Tcb.at(context.memoryOf(space), timer.task), psw);
}
