// The host's side of the console.
import type { ConsoleLine, Machine } from '../../machine/index.js';
import { MASTER_CONSOLE } from '../io/configuration.js';

/** Types a line. The system reads it when it next runs, if it is well enough to. */
export function enterCommand(machine: Machine, text: string): void {
  machine.channels.console(MASTER_CONSOLE).type(text);
}

/** What is on the paper, the operator's own lines included. */
export function consoleLines(machine: Machine): readonly ConsoleLine[] {
  return machine.channels.console(MASTER_CONSOLE).lines;
}
