// How often the system resources manager looks at the system.
import { ResourceManagerTable, type View } from '../../layouts/index.js';
import type { Context } from '../kernel/context.js';
import { clockUnits, MICROSECONDS_PER_MILLISECOND, MICROSECONDS_PER_SECOND } from '../timer/clock.js';
import { queueTimer, realTimeQueue, setClockComparator } from '../timer/queue.js';

const BUSY_INTERVAL = clockUnits(200 * MICROSECONDS_PER_MILLISECOND);
const CALM_INTERVAL = clockUnits(MICROSECONDS_PER_SECOND);
/** Fifteen seconds' worth. */
const LOOKS_UNTIL_CALM = 75;

export function resourceManagerTable(context: Context): View<typeof ResourceManagerTable> {
  return ResourceManagerTable.at(context.memory, context.entry('IRARMCNS'));
}

export function srmInterval(context: Context): bigint {
  return resourceManagerTable(context).calmLooks < LOOKS_UNTIL_CALM ? BUSY_INTERVAL : CALM_INTERVAL;
}

export function noteCalm(context: Context): void {
  const table = resourceManagerTable(context);
  table.calmLooks = Math.min(table.calmLooks + 1, LOOKS_UNTIL_CALM);
}

/** For when jobs may compete for a processor or for storage. */
export function endCalm(context: Context): void {
  const table = resourceManagerTable(context);
  const wasCalm = table.calmLooks >= LOOKS_UNTIL_CALM;
  table.calmLooks = 0;
  const timer = wasCalm ? realTimeQueue(context).find(({ user }) => !user) : undefined;
  if (!timer) return;
  const now = context.cpu.timeOfDay();
  realTimeQueue(context).remove(timer);
  if (timer.value > now) timer.value = now + ((timer.value - now) % BUSY_INTERVAL);
  queueTimer(context, timer);
  setClockComparator(context);
}
