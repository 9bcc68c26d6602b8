// A PER interruption, which the program check handler passes here before it does anything else.
import { ProgramCode } from '../../isa/program-codes.js';
import { pswAddress } from '../../isa/psw.js';
import { Psa } from '../../layouts/index.js';
import type { Context } from '../kernel/context.js';
import { ignoringDamage } from '../kernel/damage.js';
import { modeOf } from '../recovery/unrecovered.js';
import { disableAtLimit, springTrap } from './actions.js';
import { NO_PERCENT_LIMIT } from './parse.js';
import type { Sighting } from './sighting.js';
import { allTraps, slipHeader, type SetTrap } from './traps.js';

/** What one interruption is taken to cost. */
const PER_MICROSECONDS = 500;
const USUAL_PERCENT_LIMIT = 10;
const GRACE_MICROSECONDS = 33_000_000;
const CLOCK_UNITS_PER_MICROSECOND = 4096n;
/** BALR, BCTR, BCR, BASR, EX, BAL, BCT, BC, BAS, BXH and BXLE. */
const MAY_BRANCH = [0x05, 0x06, 0x07, 0x0d, 0x44, 0x45, 0x46, 0x47, 0x4d, 0x86, 0x87];

function hasBranched({ psa, memory }: Context): boolean {
  const { perAddress, programLength, programOldPsw } = psa;
  return (
    pswAddress(programOldPsw) !== perAddress + programLength && MAY_BRANCH.includes(memory.read8(perAddress))
  );
}

function watchOverhead(context: Context, set: SetTrap, sighting: Sighting): void {
  const { cpu, csd } = context;
  const header = slipHeader(context);
  const { percentLimit = USUAL_PERCENT_LIMIT } = set.trap;
  cpu.charge(Math.round((PER_MICROSECONDS * cpu.machine.configuration.instructionsPerSecond) / 1e6));
  if (header.perCount++ === 0) header.perSince = cpu.timeOfDay();
  const elapsed = Number((cpu.timeOfDay() - header.perSince) / CLOCK_UNITS_PER_MICROSECOND);
  if (set.entry.disabled || percentLimit === NO_PERCENT_LIMIT || elapsed < GRACE_MICROSECONDS) return;
  const spent = header.perCount * PER_MICROSECONDS;
  if ((100 * spent) / (elapsed * csd.onlineCount) > percentLimit)
    disableAtLimit(context, set, 'PRCNTLIM', sighting);
}

/** True if a trap asks for the interrupted code to be sent to its recovery. */
function testPerTraps(context: Context, exception: number): boolean {
  const { psa, space } = context;
  const traps = allTraps(context);
  const active = traps.find(({ entry }) => entry.address === slipHeader(context).perTrap);
  if (!active) return false;
  const { per } = active.trap;
  // After a page fault the instruction is fetched again, and counts then.
  if (per !== 'SA' && exception === ProgramCode.pageTranslation) return false;
  const status = { psw: psa.programOldPsw, registers: context.status.registers };
  const sighting: Sighting = {
    ...{ environment: 'per', status, space, mode: modeOf(context, status.psw) },
    ...{ detail: psa.addressOf('perCode'), instruction: psa.perAddress },
  };
  Object.assign(context.lcca, { perCode: psa.perCode << 8, perAddress: psa.perAddress });
  const sprung =
    per === 'SB' && !hasBranched(context) ? undefined : springTrap(context, traps, per, sighting);
  watchOverhead(context, active, sighting);
  return sprung?.forcesRecovery ?? false;
}

/**
 * True if the interrupted code has been resumed. Otherwise the handler goes on, with the exception that
 * came with the event, or with the bare PER code, which recovery turns into abend 06F.
 */
export function takePerEvent(context: Context): boolean {
  const { psa } = context;
  const exception = psa.programCode & ~ProgramCode.perEvent;
  const forcesRecovery = ignoringDamage(() => testPerTraps(context, exception));
  if (exception !== 0) Psa.at(context.realMemory, 0).programCode = exception;
  if (exception !== 0 || forcesRecovery) return false;
  context.cpu.psw = psa.programOldPsw;
  return true;
}
