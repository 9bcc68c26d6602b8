import type {
  MachineCheckCondition,
  MachineCheckOptions,
  MachineCheckValidity,
} from '../../src/faults/machine-checks.js';
import { MACHINE_CHECK_CONDITIONS } from '../../src/faults/machine-checks.js';
import * as faults from '../../src/faults/index.js';
import { fault, type Topic } from '../step.js';

/** The architecture's own names for these conditions put the words in another order. */
const OTHER_NAMES: Readonly<Record<string, MachineCheckCondition>> = {
  'storage error': 'uncorrected storage error',
  'storage error uncorrected': 'uncorrected storage error',
  'storage error corrected': 'corrected storage error',
  'key error': 'storage key error',
  'uncorrected key error': 'storage key error',
  'uncorrected storage key error': 'storage key error',
  'storage key error uncorrected': 'storage key error',
  'power warning': 'warning',
  'instruction-processing damage': 'instruction processing damage',
};

function readMachineCheck(text: string): [MachineCheckCondition, MachineCheckOptions] {
  const [placeWords = '', at] = / (?:at|in|on) "([^"]*)"/.exec(text) ?? [];
  const rest = text.replace(placeWords, '').toLowerCase();
  const [first, invalid] = rest.replace(/,? (?:and )?backed[ -]up/, '').split(/,? with (?:an )?invalid /);
  const name = first.replace(/^(an? )?(solid )?/, '');
  return [
    OTHER_NAMES[name] ?? name,
    {
      at,
      solid: /^(a )?solid /.test(first),
      backedUp: /backed[ -]up/.test(rest),
      invalid: invalid?.split(/,? and |, /) as MachineCheckValidity[],
    },
  ];
}

export const hardwareFaults: Topic = {
  title: 'Hardware faults',
  steps: [
    fault(
      '{processor} check-stops',
      {
        description: 'The processor dies, and the others get a malfunction alert.',
        example: 'processor 1 check-stops',
      },
      (world, processor) => world.system.inject(faults.checkStop(world.processor(processor))),
    ),
    fault(
      '{processor} takes a machine check for {machineCheck}',
      {
        description:
          `The conditions are: ${MACHINE_CHECK_CONDITIONS.join(', ')}. Storage and key errors need a place. ` +
          'Put `solid` first for one that never goes away. ' +
          'Everything is valid unless named: PSW, instruction address, general registers, floating-point registers, ' +
          'control registers, storage, CPU timer, clock comparator.',
        example:
          'processor 0 takes a machine check for an uncorrected storage error at "PAYROLL.TOTAL", backed up',
      },
      (world, processor, text) =>
        world.system.inject(faults.machineCheck(world.processor(processor), ...readMachineCheck(text))),
    ),
  ],
};
