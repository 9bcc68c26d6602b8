import { startAcr } from '../acr/start.js';
import type { Context } from '../kernel/context.js';
import { LOGICAL_PROCESSOR_BASE, onlineProcessors, pccaOf } from '../kernel/processors.js';
import { SPIN_REPLY, systemConsole, writeDisabled } from './disabled-console.js';

/** R11 is a lockword, or the PCCA of a processor that has not answered a signal. */
function awaitedProcessor(context: Context): { reason: string; processor?: number } {
  const { memory, gr, cpu } = context;
  const others = onlineProcessors(context).filter((processor) => processor !== cpu.address);
  const signalled = others.find((processor) => pccaOf(context, processor).address === gr[11]);
  if (signalled !== undefined) return { reason: 'RISGNL RESPONSE', processor: signalled };
  const holder = memory.read32(gr[11]) - LOGICAL_PROCESSOR_BASE;
  return { reason: 'LOCK RELEASE', processor: others.find((processor) => processor === holder) };
}

/** Tells the operator of a long spin or, when it is called again, acts on the reply. */
export function reportExcessiveSpin(context: Context): void {
  const { cpu } = context;
  const { reason, processor } = awaitedProcessor(context);
  const console = systemConsole(context);
  const index = console.input.findIndex((line) => SPIN_REPLY.test(line));
  if (index < 0) {
    writeDisabled(
      context,
      `IEE331A PROCESSOR (${cpu.address}) IS IN AN EXCESSIVE DISABLED SPIN LOOP WAITING FOR ${reason}`,
    );
    const choice = processor === undefined ? '' : `, OR STOP PROCESSOR (${processor}) AND REPLY ACR`;
    return writeDisabled(context, `REPLY U TO CONTINUE SPIN${choice}`);
  }
  const wantsRecovery = /ACR/i.test(console.input[index]);
  console.accept(index);
  if (wantsRecovery && processor !== undefined) startAcr(context, processor);
}
