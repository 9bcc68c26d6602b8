/** What the supervisor and a second processor cost, beside the same code on a bare machine. */
import type { Machine } from '../../src/machine/index.js';
import { createSystem, installProgram, jobOutcomes, submitJob } from '../../src/supervisor/index.js';
import { bestOf, ROUNDS, secondsFor, type Figure } from '../measure.js';
import { linkMix, runBare, type Mix } from '../mixes.js';

const SECOND = 1e6;

function systemRunning(mix: Mix, jobs: number): Machine {
  const machine = createSystem({ processors: 2, seed: 1 });
  installProgram(machine, linkMix('job', mix));
  for (let job = 1; job <= jobs; job++) submitJob(machine, { name: `JOB${job}`, program: 'MIX' });
  return machine;
}

function runToEnd(machine: Machine): void {
  while (jobOutcomes(machine).length === 0) machine.run({ untilTime: machine.now + SECOND });
  if (jobOutcomes(machine)[0].returnCode !== 0) throw new Error('The job failed');
}

export function* measure(): Iterable<Figure> {
  for (const mix of ['general', 'decimal', 'characters'] as const) {
    const image = linkMix('bare', mix);
    let [bare, job, instructions] = [Infinity, Infinity, 0];
    for (let round = 0; round < ROUNDS; round++) {
      const run = runBare(image);
      const machine = systemRunning(mix, 1);
      bare = Math.min(bare, run.seconds);
      job = Math.min(
        job,
        secondsFor(() => runToEnd(machine)),
      );
      instructions = run.instructions;
    }
    // The supervisor's own instructions are overhead, and are not counted.
    yield { name: `${mix} mix as a job, two processors`, value: instructions / job / 1e6, unit: 'MIPS' };
    yield { name: '  share of its bare rate', value: (100 * bare) / job, unit: '%', atLeast: 70 };
  }

  const busyMinute = bestOf(() => {
    const machine = systemRunning('general', 2);
    return secondsFor(() => machine.run({ untilTime: machine.now + 60 * SECOND }));
  });
  yield { name: 'a virtual minute with both processors busy', value: busyMinute, unit: 's' };

  const idleHour = bestOf(() => {
    const machine = systemRunning('general', 0);
    return secondsFor(() => machine.run({ untilTime: machine.now + 3600 * SECOND }));
  });
  yield { name: 'an idle virtual hour', value: idleHour, unit: 's', atMost: 2 };
}
