// Program event recording: the control registers, and the PER bit in the PSW.
import { isWait, PswBit, withBits } from '../../isa/psw.js';
import { Ascb, Cvt, JobBlock, Psa, SlipHeader } from '../../layouts/index.js';
import { PerEvent, type Processor } from '../../machine/index.js';
import type { Context } from '../kernel/context.js';
import { ignoringDamage } from '../kernel/damage.js';
import type { Range } from './trap.js';

export const PER_EVENTS_REGISTER = 9;
const PER_REGISTERS = 3;
const EVENTS_SHIFT = 24;
const PRIMARY_ASID_REGISTER = 4;
const ASID_MASK = 0xffff;

/** A branch event has no range on System/370, so SB watches fetches and picks out the branches. */
export function loadPerRegisters(context: Context, watch?: { range: Range; stores: boolean }): void {
  const events = watch?.stores ? PerEvent.store : PerEvent.fetch;
  const values = watch ? [events << EVENTS_SHIFT, watch.range.first, watch.range.last] : [0, 0, 0];
  const { machine } = context.cpu;
  for (const cpu of machine.processors) {
    const before = cpu.cr.slice(PER_EVENTS_REGISTER, PER_EVENTS_REGISTER + PER_REGISTERS);
    cpu.cr.set(values, PER_EVENTS_REGISTER);
    context.journal.note(() => cpu.cr.set(before, PER_EVENTS_REGISTER));
    if (cpu !== context.cpu && cpu.state === 'operating') updatePerBit(cpu);
  }
  machine.disturb();
}

export function copyPerRegisters(from: Processor, to: Processor): void {
  to.cr.set(from.cr.subarray(PER_EVENTS_REGISTER, PER_EVENTS_REGISTER + PER_REGISTERS), PER_EVENTS_REGISTER);
}

/** Undefined when SLIP has never been used, so that the PER bit is some program's own business. */
function wantsPer(cpu: Processor): boolean | undefined {
  const memory = cpu.memoryWith({ key: 0 });
  const psa = Psa.at(memory, 0);
  const { slipData } = Cvt.at(memory, psa.cvt);
  if (slipData === 0) return undefined;
  const { perTrap, perJob, perAsids } = SlipHeader.at(memory, slipData);
  if (perTrap === 0 || psa.inProgramHandler || !(cpu.psw.high & PswBit.machineCheck)) return false;
  const { asid, commandBlock } = Ascb.at(memory, psa.currentSpace);
  const primary = cpu.cr[PRIMARY_ASID_REGISTER] & ASID_MASK || asid;
  return (
    (perAsids[0] === 0 || perAsids.includes(asid) || perAsids.includes(primary)) &&
    (perJob === '' || perJob === JobBlock.at(memory, commandBlock).name)
  );
}

/** Follows every assist while a PER trap is enabled, since any of them may have loaded a new PSW. */
export function updatePerBit(cpu: Processor): void {
  const { psw } = cpu;
  const wanted = isWait(psw) ? undefined : ignoringDamage(() => wantsPer(cpu));
  if (wanted !== undefined && wanted !== ((psw.high & PswBit.per) !== 0))
    cpu.psw = withBits(psw, PswBit.per, wanted);
}
