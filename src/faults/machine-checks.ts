import { InputError } from '../isa/input-error.js';
import { MACHINE_CHECK_ALL_VALID, MachineCheckBit as Bit } from '../isa/machine-check.js';
import { unknownName } from '../isa/nearest.js';
import type { Fault } from './fault.js';

/** The hardware reports a storage error together with what it did to the instruction. */
const CONDITIONS = {
  'system damage': Bit.systemDamage,
  'instruction processing damage': Bit.instructionProcessingDamage,
  'system recovery': Bit.systemRecovery,
  'timer damage': Bit.timerDamage,
  'timing facility damage': Bit.timingFacilityDamage,
  'external damage': Bit.externalDamage,
  degradation: Bit.degradation,
  warning: Bit.warning,
  'corrected storage error': Bit.storageErrorCorrected | Bit.systemRecovery,
  'corrected double-bit error': Bit.storageErrorCorrected | Bit.systemRecovery | Bit.doubleBitError,
  'uncorrected storage error': Bit.storageErrorUncorrected | Bit.instructionProcessingDamage,
  'storage key error': Bit.keyErrorUncorrected | Bit.instructionProcessingDamage,
  'no condition': 0n,
} as const;

const NEEDS_A_PLACE = Bit.storageErrorCorrected | Bit.storageErrorUncorrected | Bit.keyErrorUncorrected;

const VALIDITY = {
  psw:
    Bit.pswModeValid |
    Bit.pswMasksAndKeyValid |
    Bit.programMaskAndConditionCodeValid |
    Bit.instructionAddressValid,
  'instruction address': Bit.instructionAddressValid,
  'general registers': Bit.generalRegistersValid,
  'floating-point registers': Bit.floatingRegistersValid,
  'control registers': Bit.controlRegistersValid,
  storage: Bit.storageLogicallyValid,
  'cpu timer': Bit.cpuTimerValid,
  'clock comparator': Bit.clockComparatorValid,
} as const;

export type MachineCheckCondition = keyof typeof CONDITIONS;
export type MachineCheckValidity = keyof typeof VALIDITY;

export const MACHINE_CHECK_CONDITIONS = Object.keys(CONDITIONS) as readonly MachineCheckCondition[];

export interface MachineCheckOptions {
  /** The storage that failed. Storage and key errors report it as the failing address. */
  readonly at?: string;
  /** The processor went back to the start of the instruction, so nothing was lost. */
  readonly backedUp?: boolean;
  /** It is reported again whenever the processor allows. Damage then ends in a check-stop. */
  readonly solid?: boolean;
  /** What the logout must not vouch for. By default everything is valid. */
  readonly invalid?: readonly MachineCheckValidity[];
}

function bitsFor(kind: string, table: Readonly<Record<string, bigint>>, name: string): bigint {
  if (!Object.hasOwn(table, name)) throw unknownName(kind, name, Object.keys(table));
  return table[name];
}

export function machineCheck(
  processor: number,
  condition: MachineCheckCondition,
  { at, backedUp = false, solid = false, invalid = [] }: MachineCheckOptions = {},
): Fault {
  const conditionBits = bitsFor('machine check condition', CONDITIONS, condition);
  if (at === undefined && conditionBits & NEEDS_A_PLACE) {
    throw new InputError(`Say which storage has the ${condition}, as in: at "PAYROLL.TOTAL".`);
  }
  const valid = invalid.reduce(
    (bits, name) => bits & ~bitsFor('validity bit', VALIDITY, name),
    MACHINE_CHECK_ALL_VALID,
  );
  const code = conditionBits | valid | (backedUp ? Bit.backedUp : 0n);
  return {
    description: `processor ${processor} takes a machine check for ${solid ? 'solid ' : ''}${condition}${at ? ` at ${at}` : ''}`,
    strike(target) {
      const cpu = target.processor(processor);
      cpu.raiseMachineCheck({
        code,
        isSolid: solid,
        failingAddress: at === undefined ? undefined : target.locate(at).absolute(0),
      });
    },
  };
}

/** The processor dies where it stands, and the others get a malfunction alert. */
export function checkStop(processor: number): Fault {
  return {
    description: `processor ${processor} check-stops`,
    strike: (target) => target.processor(processor).checkStop(),
  };
}
