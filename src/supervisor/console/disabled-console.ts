// For code that cannot count on the dispatcher or the channels: it goes through the service processor.
import type { ConsoleControls } from '../../machine/index.js';
import { MASTER_CONSOLE } from '../io/configuration.js';
import type { Context } from '../kernel/context.js';
import { LOGICAL_PROCESSOR_BASE, onlineProcessors, pccaOf } from '../kernel/processors.js';

const SPIN_REPLY = /^\s*(?:(?:R|REPLY)\s+0?0,)?(ACR|U)\s*$/i;

const keyboard = ({ cpu }: Context): ConsoleControls => cpu.machine.channels.console(MASTER_CONSOLE);

/** Shows a line at once, ahead of any that are queued. It cannot be undone, so do it last. */
export function writeDisabled(context: Context, text: string): void {
  context.emit({ kind: 'message', text });
  keyboard(context).display(text);
}

export function hasSpinReply(context: Context): boolean {
  return keyboard(context).input.some((line) => SPIN_REPLY.test(line));
}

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
  const console = keyboard(context);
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
  if (wantsRecovery && processor !== undefined) cpu.machine.processors[processor].checkStop();
}
