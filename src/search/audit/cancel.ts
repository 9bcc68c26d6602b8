import { InputError } from '../../isa/input-error.js';
import { pswAddress } from '../../isa/psw.js';
import type { Unsubscribe } from '../../testbed/live-system.js';
import { currentJob } from '../../testbed/reports/processors.js';
import type { Testbed } from '../../testbed/testbed.js';
import { psaOf, runsFreeTask } from '../processor-state.js';

/** In instruction times. Between two pauses the processor is open to interruptions. */
const PAUSE = 500;

/** A CANCEL takes thousands of instructions to act, so the task is kept from its next one until it has. */
export function cancelHere(system: Testbed, processor: number): Unsubscribe {
  const { live } = system;
  const first = live.processor(processor);
  const job = currentJob(live, first);
  if (!job || !runsFreeTask(first))
    throw new InputError(`Processor ${processor} is not running an enabled task that holds no lock.`);
  const task = psaOf(first).currentTask;
  system.enterCommand(`CANCEL ${job.name}`);
  first.charge(PAUSE);
  const unhold = live.machine.breakpoints.add(pswAddress(first.psw), (cpu) => {
    if (psaOf(cpu).currentTask === task && currentJob(live, cpu)?.asid === job.asid) cpu.charge(PAUSE);
    return false;
  });
  const unlisten = live.listen((event) => {
    if (event.kind === 'recovery-entered' || event.kind === 'task-ended')
      if (event.asid === job.asid && event.task === task) release();
  });
  const release = (): void => [unhold, unlisten].forEach((undo) => undo());
  return release;
}
