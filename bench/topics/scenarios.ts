/** The catalogue through the built command, and whether cost grows only in proportion to jobs and scenarios. */
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { sourceFile, Testbed } from '../../src/index.js';
import { packageRoot } from '../../src/testbed/node/package.js';
import { bestOf, secondsFor, type Figure } from '../measure.js';

/** Ten times the work may cost this many times as much, before it counts as out of proportion. */
const MOST_FOR_TEN_TIMES = 15;
const hello = sourceFile(join(packageRoot(), 'scenarios/hello.asm'));

function run(cwd: string, ...args: string[]): string {
  const command = [join(packageRoot(), 'bin/waitstate.js'), 'run', ...args];
  const { status, stdout, stderr } = spawnSync(process.execPath, command, { cwd, encoding: 'utf8' });
  if (status !== 0) throw new Error(`waitstate run failed:\n${stdout}${stderr}`);
  return stdout;
}

function secondsForJobs(count: number): number {
  const system = Testbed.ipl();
  system.addProgram('HELLO', hello);
  const names = Array.from({ length: count }, (_, index) => `JOB${index}`);
  const seconds = secondsFor(() => {
    for (const name of names) system.submit(name, 'HELLO');
    system.settle();
  });
  if (names.some((name) => system.job(name).returnCode !== 0)) throw new Error('A job failed');
  return seconds;
}

function secondsForScenarios(folder: string, count: number): number {
  const scenarios = Array.from(
    { length: count },
    (_, index) => `Scenario: S${index}
      Given the program "HELLO" from "hello.asm"
      When job "JOB${index}" runs "HELLO"
      And the system runs until it settles
      Then job "JOB${index}" ends with return code 0\n`,
  );
  writeFileSync(join(folder, 'many.feature'), `Feature: Many\n${scenarios.join('')}`);
  return secondsFor(() => run(folder, 'many.feature'));
}

function* inProportion(what: string, count: number, seconds: (count: number) => number): Iterable<Figure> {
  const [few, many] = [seconds(count), seconds(10 * count)];
  yield { name: `${count} ${what}`, value: few, unit: 's' };
  yield { name: `${10 * count} ${what}`, value: many, unit: 's' };
  yield { name: '  the second / the first', value: many / few, unit: 'times', atMost: MOST_FOR_TEN_TIMES };
}

export function* measure(): Iterable<Figure> {
  const folder = mkdtempSync(join(tmpdir(), 'waitstate-bench-'));
  try {
    let summary = '';
    const seconds = secondsFor(() => (summary = run(folder, '--parallel', '2')));
    yield {
      name: `the catalogue's ${/(\d+) scenarios/.exec(summary)?.[1]} scenarios on two cores`,
      value: seconds,
      unit: 's',
      atMost: 45,
    };

    yield* inProportion('jobs on one system', 10, (count) => bestOf(() => secondsForJobs(count)));
    writeFileSync(join(folder, 'hello.asm'), hello.content);
    yield* inProportion('scenarios', 100, (count) => secondsForScenarios(folder, count));
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
