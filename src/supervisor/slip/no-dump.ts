// ACTION=NODUMP. An error keeps its sequence number as it percolates, and shares it with errors in its recovery.
import { Rtm1WorkArea, Sdwa } from '../../layouts/index.js';
import type { Context } from '../kernel/context.js';
import { ignoringDamage } from '../kernel/damage.js';
import { currentFrrStack } from '../kernel/frr-stack.js';
import { errorIdOf, workAreasOf } from '../recovery/work-area.js';
import { slipHeader } from './traps.js';

export function suppressDumps(context: Context, sequence: number): void {
  const header = slipHeader(context);
  header.undumped = [sequence, ...header.undumped.slice(0, -1)];
}

function sequenceInHand(context: Context): number {
  const { memory } = context;
  const { phase, sdwa } = Rtm1WorkArea.at(memory, currentFrrStack(context).addressOf('rtmWorkArea'));
  if (phase !== 0) return Sdwa.at(memory, sdwa).sequence;
  const work = context.inTaskMode ? workAreasOf(context.task).first : undefined;
  return work ? errorIdOf(work).sequence : 0;
}

/** True while the current work is dealing with an error that matched a NODUMP trap. */
export function slipForbidsDump(context: Context): boolean {
  if (context.cvt.slipData === 0) return false;
  const sequence = ignoringDamage(() => sequenceInHand(context)) ?? 0;
  return sequence !== 0 && slipHeader(context).undumped.includes(sequence);
}
