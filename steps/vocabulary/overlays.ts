import * as faults from '../../src/faults/index.js';
import { fault, type Topic } from '../step.js';

export const overlays: Topic = {
  title: 'Overlays',
  steps: [
    fault(
      '{string} is overlaid with {string}',
      {
        description:
          'Stores any DC operands at a place. If the place is not in storage yet, this happens once it is.',
        example: `"PAYROLL.TOTAL" is overlaid with "X'0000'"`,
      },
      (world, place, value) => world.system.inject(faults.overlay(place, value)),
    ),
    fault(
      '{string} is overlaid with the address of {string}',
      {
        description: 'Stores one word.',
        example: '"ASCB(PAY1).ASCBFWDP" is overlaid with the address of "ASCB(PAY1)"',
      },
      (world, place, pointee) => world.system.inject(faults.overlayWithAddress(place, pointee)),
    ),
    fault(
      'bit {int} of {string} flips',
      {
        description: 'Bit 0 is the leftmost of the first byte.',
        example: 'bit 14 of "PSA(0).FLCSNPSW" flips',
      },
      (world, bit, place) => world.system.inject(faults.flipBit(place, bit)),
    ),
    fault(
      '{string} is turned {onOrOff}',
      {
        description: 'Changes one named flag of a control block.',
        example: '"PSA(0).PSADISP" is turned off',
      },
      (world, place, on) => world.system.inject(faults.setFlag(place, on)),
    ),
    fault(
      'a runaway move copies {int} bytes from {string} to {string}',
      {
        description: 'A byte at a time, as MVC does.',
        example: 'a runaway move copies 256 bytes from "PAYROLL.NAME" to "PAYROLL.UPDATE"',
      },
      (world, length, from, to) => world.system.inject(faults.runawayMove(from, to, length)),
    ),
  ],
};
