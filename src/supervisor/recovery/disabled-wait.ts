import { disabledWaitPsw } from '../../isa/psw.js';
import type { Context } from '../kernel/context.js';

/** Ends the system: the other processors are stopped, and this one waits with the code in its PSW. */
export function stopSystem(context: Context, waitCode: number): void {
  const { cpu } = context;
  context.emit({ kind: 'system-stopped', waitCode });
  for (const other of cpu.machine.processors) if (other !== cpu) other.stop();
  cpu.psw = disabledWaitPsw(waitCode);
}
