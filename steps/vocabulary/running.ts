import type { Point } from '../../src/testbed/running/point.js';
import * as points from '../../src/testbed/running/points.js';
import { action, type Topic } from '../step.js';
import type { World } from '../world.js';

const until = (world: World, point: Point): Promise<void> => world.run({ kind: 'until', point });

export const running: Topic = {
  title: 'Running',
  steps: [
    action(
      'the system runs for {duration}',
      { description: 'Lets virtual time pass.', example: 'the system runs for 10 seconds' },
      (world, seconds) => world.run({ kind: 'for', seconds }),
    ),
    action(
      'the system runs until {duration} after IPL',
      {
        description: 'Does nothing if that time has passed.',
        example: 'the system runs until 2 minutes after IPL',
      },
      (world, time) => world.run({ kind: 'for', seconds: Math.max(0, time - world.system.time) }),
    ),
    action(
      'the system runs until it settles',
      {
        description: 'Until all work is done, or is stuck in a wait or a loop.',
        example: 'the system runs until it settles',
      },
      (world) => world.run({ kind: 'settle' }),
    ),
    action(
      'the system runs until {string} is reached{occasion}',
      {
        description:
          'Stops before the instruction at a place. Like every point, it fails if the system settles first.',
        example: 'the system runs until "PAYROLL.UPDATE" is reached for the 3rd time',
      },
      (world, place, occasion) => until(world, points.label(place, occasion)),
    ),
    action(
      'the system runs until {string} is stored into{occasion}',
      {
        description: 'Stops after a store into a place, which must be in storage already.',
        example: 'the system runs until "PAYROLL.TOTAL" is stored into',
      },
      (world, place, occasion) => until(world, points.store(place, occasion)),
    ),
    action(
      'the system runs until the {word} lock is obtained{occasion}',
      {
        description: 'Stops in the lock manager, with the lock held. The supervisor takes locks too.',
        example: 'the system runs until the SALLOC lock is obtained by job "SYS1"',
      },
      (world, name, occasion) => until(world, points.lock(name, 'obtained', occasion)),
    ),
    action(
      'the system runs until the {word} lock is released{occasion}',
      {
        description: 'Stops in the lock manager.',
        example: 'the system runs until the SALLOC lock is released',
      },
      (world, name, occasion) => until(world, points.lock(name, 'released', occasion)),
    ),
    action(
      'the system runs until the {word} lock is spun for{occasion}',
      {
        description: 'Stops as a processor begins to spin.',
        example: 'the system runs until the SALLOC lock is spun for on processor 1',
      },
      (world, name, occasion) => until(world, points.lock(name, 'spinning', occasion)),
    ),
    action(
      'the system runs until the {word} lock is waited for{occasion}',
      {
        description: 'Stops as a task or SRB is suspended for a LOCAL or CMS lock.',
        example: 'the system runs until the CMS lock is waited for by job "SYS2"',
      },
      (world, name, occasion) => until(world, points.lock(name, 'suspended', occasion)),
    ),
    action(
      'the system runs until SVC {int} is issued{occasion}',
      {
        description:
          'Stops in the SVC interruption handler, before the service begins. The number is decimal.',
        example: 'the system runs until SVC 56 is issued by job "PAY1"',
      },
      (world, number, occasion) => until(world, points.svc(number, occasion)),
    ),
    action(
      'the system runs until the console shows {string}',
      {
        description:
          'Stops when a new line holds the text. It waits 10 idle minutes for the system to speak.',
        example: 'the system runs until the console shows "IEE331A"',
      },
      (world, text) => until(world, points.message(text)),
    ),
    action(
      'the system runs until job {string} ends',
      { description: 'Normally or not.', example: 'the system runs until job "PAY1" ends' },
      (world, job) => until(world, points.jobEnd(job)),
    ),
  ],
};
