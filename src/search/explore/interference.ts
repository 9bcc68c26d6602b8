// What a schedule can do to a processor, besides letting the others overtake it.
import { Ascb, Asxb, Tcb, type TcbView } from '../../layouts/index.js';
import { ProgramCheck, type Processor } from '../../machine/index.js';
import { microsecondsIn } from '../../supervisor/timer/clock.js';
import { MICROSECONDS_PER_SECOND as SECOND } from '../../testbed/running/goals.js';
import { psaOf, runsFreeTask } from '../processor-state.js';

/** Bounds the walk of a damaged chain. */
const MOST_TASKS = 256;
/** The system's own timer is always nearer than this. */
const LONGEST_DELAY = SECOND / 4;

/** Moves the current task behind the others of its priority. */
function rotateTasks(cpu: Processor): void {
  const memory = cpu.memoryWith({ key: 0 });
  const { currentSpace, currentTask } = psaOf(cpu);
  const space = Ascb.at(memory, currentSpace);
  // Whoever holds the local lock may be in the middle of a change to the queue.
  if (space.localLock !== 0) return;
  const extension = Asxb.at(memory, space.asxb);
  const tasks: TcbView[] = [];
  for (let next = extension.firstTask; next !== 0; next = tasks[tasks.length - 1].next)
    if (tasks.push(Tcb.at(memory, next)) > MOST_TASKS) return;
  const from = tasks.findIndex(({ address }) => address === currentTask);
  const to = tasks.findLastIndex(({ priority }) => priority === tasks[from]?.priority);
  if (to <= from) return;
  tasks.splice(to, 0, ...tasks.splice(from, 1));
  tasks.forEach((task, index) => {
    task.previous = tasks[index - 1]?.address ?? 0;
    task.next = tasks[index + 1]?.address ?? 0;
  });
  extension.firstTask = tasks[0].address;
  extension.lastTask = tasks[tasks.length - 1].address;
}

/** As time slicing would: an interruption, after which any ready task of the same priority comes first. */
export function preempt(cpu: Processor): void {
  if (!runsFreeTask(cpu)) return;
  try {
    rotateTasks(cpu);
  } catch (error) {
    if (!(error instanceof ProgramCheck)) throw error;
  }
  cpu.receiveExternalCall(cpu.address);
}

export function delayUntilTimer(cpu: Processor): void {
  if (!cpu.isEnabled) return;
  const microseconds = Math.min(microsecondsIn(cpu.clockComparator - cpu.timeOfDay()) + 1, LONGEST_DELAY);
  cpu.charge((microseconds * cpu.machine.configuration.instructionsPerSecond) / SECOND);
}
