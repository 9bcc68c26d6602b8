import * as faults from '../../src/faults/index.js';
import { fault, type Topic } from '../step.js';
import { wordOf } from './claims.js';

export const programFaults: Topic = {
  title: 'Errors in a program',
  steps: [
    fault(
      '{processor} is forced to abend with {abend}',
      {
        description: 'As if its next instruction were an ABEND. Run until a label first.',
        example: 'that processor is forced to abend with S80A',
      },
      (world, processor, code) => world.system.inject(faults.abend(world.processor(processor), code)),
    ),
    fault(
      '{processor} takes a program check for {exception}',
      {
        description:
          'Its next instruction is suppressed by an exception, from `operation` (S0C1) to `floating-point divide` (S0CF).',
        example: 'that processor takes a program check for a data exception',
      },
      (world, processor, exception) =>
        world.system.inject(faults.programCheck(world.processor(processor), exception)),
    ),
    fault(
      'register {int} of {processor} is set to {string}',
      {
        description:
          "A DC operand of up to four bytes. Just after a service's return, this makes the service seem to fail.",
        example: `register 15 of that processor is set to "F'4'"`,
      },
      (world, register, processor, value) =>
        world.system.inject(faults.setRegister(world.processor(processor), register, wordOf(value))),
    ),
    fault(
      'the private storage of job {string} is used up',
      {
        description: 'Every later request for it fails, until the job frees some.',
        example: 'the private storage of job "PAY1" is used up',
      },
      (world, job) => world.system.inject(faults.usePrivateStorageUp(job)),
    ),
    fault(
      'the SDWA/sdwa is withheld from job {string}',
      {
        description:
          'The same fault, named for its usual purpose: an ESTAE exit is entered with 12 in register 0.',
        example: 'the SDWA is withheld from job "PAY1"',
      },
      (world, job) => world.system.inject(faults.usePrivateStorageUp(job)),
    ),
  ],
};
