// For code that cannot count on the dispatcher or the channels: it goes through the service processor.
import type { ConsoleControls } from '../../machine/index.js';
import { MASTER_CONSOLE } from '../io/configuration.js';
import type { Context } from '../kernel/context.js';

export const SPIN_REPLY = /^\s*(?:(?:R|REPLY)\s+0?0,)?(ACR|U)\s*$/i;

export const systemConsole = ({ cpu }: Context): ConsoleControls =>
  cpu.machine.channels.console(MASTER_CONSOLE);

/** Shows a line at once, ahead of any that are queued. It cannot be undone, so do it last. */
export function writeDisabled(context: Context, text: string): void {
  context.emit({ kind: 'message', text });
  systemConsole(context).display(text);
}

export function hasSpinReply(context: Context): boolean {
  return systemConsole(context).input.some((line) => SPIN_REPLY.test(line));
}
