import { Ecb, Tqe, type AscbView, type RbView, type TcbView } from '../../layouts/index.js';
import { taskQueue } from '../dispatcher/queues.js';
import type { Component } from '../kernel/component.js';
import type { Context } from '../kernel/context.js';
import { ignoringDamage } from '../kernel/damage.js';
import { srmInterval } from '../srm/interval.js';
import { allocateSqa, freeSqa } from '../storage/system-storage.js';
import { clockUnits } from './clock.js';
import {
  cancelTimer,
  ecbOf,
  endInterval,
  isIntervalOfType,
  queueTimer,
  realTimeQueue,
  setClockComparator,
} from './queue.js';
import { readTimerRequest, reportInterval, startInterval, testInterval } from './stimer.js';
import { resetCpuTimer } from './task-interval.js';
import { tellTime, updateDate } from './time-of-day.js';

/** An odd offset, so that a run of a round length does not end inside the timer's handler. */
const FIRST_SRM_INTERVAL = clockUnits(137_300);

function expireRealTimers(context: Context): void {
  const { gr } = context;
  const now = context.cpu.timeOfDay();
  const queue = realTimeQueue(context);
  gr[2] = 0;
  for (const timer of queue.all().filter(({ value }) => value <= now)) {
    queue.remove(timer);
    if (timer.user) {
      endInterval(context, timer);
    } else {
      const interval = srmInterval(context);
      timer.value += ((now - timer.value) / interval + 1n) * interval;
      queueTimer(context, timer);
      gr[2] = 1;
    }
  }
  setClockComparator(context);
}

function initialise(context: Context): void {
  const timer = Tqe.initialise(context.memory, allocateSqa(context, Tqe.size));
  timer.flags = Tqe.constants.realType.value;
  timer.value = context.cpu.timeOfDay() + FIRST_SRM_INTERVAL;
  queueTimer(context, timer);
  updateDate(context);
  context.cvt.timerData = context.entry('IEAVTPC');
  for (const processor of context.cpu.machine.processors) processor.clockComparator = timer.value;
}

/** Recovery can take away the SVRB of a STIMER WAIT, whose interval must then wake nobody. */
function endRequestBlock(context: Context, task: TcbView, block: RbView): void {
  if (task.timer === 0) return;
  const timer = Tqe.at(context.memory, task.timer);
  const ecb = Ecb.at(context.memory, ecbOf(timer));
  if (isIntervalOfType(timer, 'waitType') && ecb.waiting && ecb.waiter === block.address)
    cancelTimer(context, timer);
}

function endTask(context: Context, task: TcbView): void {
  if (task.timer === 0) return;
  cancelTimer(context, Tqe.at(context.memory, task.timer));
  freeSqa(context, task.timer, Tqe.size);
  task.timer = 0;
}

/** The address space's own queues may be what failed, so they are read last. */
function endAddressSpace(context: Context, space: AscbView): void {
  for (const timer of realTimeQueue(context).all())
    if (timer.space === space.address) cancelTimer(context, timer);
  ignoringDamage(() =>
    taskQueue(context, space)
      .all()
      .forEach((task) => endTask(context, task)),
  );
}

export const timers: Component = {
  assists: {
    expireRealTimers,
    resetCpuTimer,
    readTimerRequest,
    startInterval,
    testInterval,
    reportInterval,
    tellTime,
  },
  svcs: [
    { number: 11, entry: 'IGC0001A', type: 3 },
    { number: 46, entry: 'IGC046', type: 1 },
    { number: 47, entry: 'IGC0004G', type: 3 },
  ],
  initialise,
  endRequestBlock,
  endTask,
  endAddressSpace,
};
