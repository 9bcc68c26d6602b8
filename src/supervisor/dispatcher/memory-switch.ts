import { Ascb } from '../../layouts/index.js';
import type { Context } from '../kernel/context.js';
import { lccaOf, onlineProcessors, processorBit, psaOf } from '../kernel/processors.js';
import { requestSwitch } from '../signals/pendable.js';
import { findWork, type Work } from './find-work.js';
import { dispatcherHints } from './ready.js';

/** Sends each processor that has something better to do, apart from `taken`, through the dispatcher. */
export function signalOtherProcessors(context: Context, taken: Work | undefined): void {
  const hints = dispatcherHints(context);
  const { processorsToSignal } = hints;
  for (const processor of onlineProcessors(context)) {
    if (processor === context.cpu.address) continue;
    if (processorsToSignal & processorBit(processor) || hasBetterWork(context, processor, taken)) {
      requestSwitch(context, processor);
    }
  }
  hints.processorsToSignal = 0;
}

function hasBetterWork(context: Context, processor: number, taken: Work | undefined): boolean {
  const { waiting } = lccaOf(context, processor);
  const { currentTask, currentSpace } = psaOf(context, processor);
  // SRBs are not preempted, and a processor in a handler is on its way to the dispatcher.
  if (!waiting && currentTask === 0) return false;
  const work = findWork(context, processorBit(processor), taken);
  if (!work) return false;
  if (waiting || work.kind === 'global-srb') return true;
  const running = Ascb.at(context.memory, currentSpace);
  return (
    work.space.priority > running.priority ||
    (work.kind === 'local-srb' && work.space.address === currentSpace)
  );
}
