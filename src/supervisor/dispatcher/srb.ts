import { Ascb, Srb, type SrbView } from '../../layouts/index.js';
import { chain } from '../kernel/chain.js';
import type { Context } from '../kernel/context.js';
import { globalSrbQueue, isAddressSpace, localSrbQueue } from './queues.js';
import { noteReadyWork } from './ready.js';

const INVALID_ADDRESS_SPACE = 0x075;

/** What the SCHEDULE macro does. */
export function scheduleSrb(context: Context, srb: SrbView, scope: 'global' | 'local'): void {
  chain(context.svt, scope === 'global' ? 'globalServiceQueue' : 'localServiceQueue', Srb, 'next').push(srb);
  noteReadyWork(context);
}

/** Moves what SCHEDULE has stacked, oldest first, to the queues that SRBs are dispatched from. */
export function stageScheduledSrbs(context: Context): void {
  const { svt, memory } = context;
  const global = chain(svt, 'globalServiceQueue', Srb, 'next');
  for (const srb of global.all().reverse()) {
    global.remove(srb);
    globalSrbQueue(context).append(srb);
  }
  const local = chain(svt, 'localServiceQueue', Srb, 'next');
  for (const srb of local.all().reverse()) {
    // It leaves the queue first, so that the dispatcher does not fail on it twice.
    local.remove(srb);
    const space = Ascb.at(memory, srb.space);
    if (!isAddressSpace(space)) {
      context.gr[2] = srb.address;
      context.abend(INVALID_ADDRESS_SPACE);
    }
    localSrbQueue(space).append(srb);
  }
}
