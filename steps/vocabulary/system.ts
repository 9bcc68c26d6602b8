import { InputError } from '../../src/isa/input-error.js';
import { MOST_PROCESSORS } from '../../src/machine/index.js';
import type { Limits } from '../../src/testbed/running/goals.js';
import { action, type Topic } from '../step.js';
import type { World } from '../world.js';

function setLimit(world: World, name: keyof Limits, value: number): void {
  if (!(value > 0)) throw new InputError('A limit must be more than zero.');
  world.prepare(({ limits }) => (limits[name] = value));
}

export const system: Topic = {
  title: 'The system',
  steps: [
    action(
      'a system with {int} processor(s)',
      {
        description:
          'IPLs a system of 1 to 4 processors. Without this step there are 2. A second use starts afresh.',
        example: 'a system with 2 processors',
      },
      (world, processors) => {
        if (processors < 1 || processors > MOST_PROCESSORS) {
          throw new InputError(`A system has 1 to ${MOST_PROCESSORS} processors, not ${processors}.`);
        }
        world.shutDown();
        world.configure((options) => ({ ...options, processors }));
      },
    ),
    action(
      'the seed is {int}',
      { description: 'Chooses how the processors interleave. The default is 1.', example: 'the seed is 7' },
      (world, seed) => world.configure((options) => ({ ...options, seed })),
    ),
    action(
      'low-address protection is {onOrOff}',
      {
        description: 'When it is on, as by default, even key 0 cannot store into the first 512 bytes.',
        example: 'low-address protection is off',
      },
      (world, lowAddressProtection) => world.setParameters({ lowAddressProtection }),
    ),
    action(
      'the trace table has {int} entries',
      { description: 'The default is 400.', example: 'the trace table has 100 entries' },
      (world, traceEntries) => world.setParameters({ traceEntries }),
    ),
    action(
      'a spin is excessive after {duration}',
      {
        description: 'When IEE331A tells the operator of a spinning processor. The default is 10 seconds.',
        example: 'a spin is excessive after 2 seconds',
      },
      (world, spinLimitSeconds) => world.setParameters({ spinLimitSeconds }),
    ),
    action(
      'a loop is {duration} without progress',
      {
        description:
          'How long the system may run without progress before it is taken to have settled. The default is 20 seconds.',
        example: 'a loop is 2 seconds without progress',
      },
      (world, seconds) => setLimit(world, 'loopSeconds', seconds),
    ),
    action(
      'a budget of {int} instructions',
      {
        description: 'The most that one run may use. The default is a billion.',
        example: 'a budget of 5000000 instructions',
      },
      (world, count) => setLimit(world, 'budget', count),
    ),
    action(
      'a limit of {int} console lines',
      { description: 'The default is 200,000.', example: 'a limit of 500000 console lines' },
      (world, count) => setLimit(world, 'consoleLines', count),
    ),
  ],
};
