// ACTION=WAIT: wait 01B, from which a restart carries on.
import { pswAddress, type Psw } from '../../isa/psw.js';
import { Psa, SlipWaitArea } from '../../layouts/index.js';
import { writeDisabled } from '../console/disabled-console.js';
import { supervisorPsw, type Context } from '../kernel/context.js';
import { stopSystem } from '../recovery/disabled-wait.js';
import { Environment, type Sighting } from './sighting.js';
import { slipHeader } from './traps.js';

const SLIP_WAIT = 0x01b;
const SYSTEM_MASK_SHIFT = 24;

export function enterSlipWait(context: Context, id: string, { environment, status, detail }: Sighting): void {
  const { cpu, psa } = context;
  const area = SlipWaitArea.initialise(context.memory, slipHeader(context).waitArea);
  const { psw, registers } = status;
  Object.assign(area, { environment: Environment[environment], processor: psa.logicalProcessor, detail });
  Object.assign(area, { psw, registers, systemMask: psw.high >>> SYSTEM_MASK_SHIFT });
  Object.assign(area, { registersAt: area.addressOf('registers'), pswAt: area.addressOf('psw') });
  Psa.at(context.realMemory, 0).waitCode = area.address;
  context.finalStep = () => {
    const resumePsw = cpu.psw;
    cpu.psw = supervisorPsw(context.here, false);
    area.resumePsw = resumePsw;
    for (const other of cpu.machine.processors)
      if (other !== cpu && other.state === 'operating') area.stopped |= 1 << other.address;
    writeDisabled(context, `IEE844W SLIP TRAP ${id} MATCHED. ACTION=WAIT`);
    stopSystem(context, SLIP_WAIT);
  };
}

/** For a restart that found a wait PSW: the PSW to carry on with. */
export function leaveSlipWait(context: Context, waiting: Psw): Psw {
  if (pswAddress(waiting) !== SLIP_WAIT || context.psa.waitCode === 0) return waiting;
  const { stopped, resumePsw } = SlipWaitArea.at(context.memory, context.psa.waitCode);
  Psa.at(context.realMemory, 0).waitCode = 0;
  for (const other of context.cpu.machine.processors) if (stopped & (1 << other.address)) other.start();
  return resumePsw;
}
