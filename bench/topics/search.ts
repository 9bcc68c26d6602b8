/** Sweep and explore, through the command as users run it, and their memory over a long search. */
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { addTallies, EMPTY_TALLY } from '../../src/search/sweep/findings.js';
import { Sweeper } from '../../src/search/sweep/sweeper.js';
import { Testbed } from '../../src/testbed/testbed.js';
import { secondsFor, type Figure } from '../measure.js';

const ours = (path: string): string => fileURLToPath(new URL(`../../${path}`, import.meta.url));
const MEMORY_RUNS = 100_000;
const SCHEDULES = 10_000;
const MEGABYTE = 2 ** 20;

/** scenarios/search/ledger.asm, with enough work added that it runs about 200 instructions. */
function ledger(): string {
  const work = "         AP    TOTAL,=P'1'\n".repeat(160);
  return readFileSync(ours('scenarios/search/ledger.asm'), 'utf8').replace(/^TIDY/m, `${work}TIDY`);
}

/** Runs a second, start-up and all. The command fails, and so does this, if anything is found. */
function commandRate(workers: number, ...args: string[]): number {
  let output = '';
  const command = [ours('bin/waitstate.js'), ...args, '--json', '--workers', String(workers)];
  const seconds = secondsFor(
    () => (output = execFileSync(process.execPath, command, { encoding: 'utf8', stdio: 'pipe' })),
  );
  return (JSON.parse(output) as { runs: number }).runs / seconds;
}

function* inOneProcess(): Iterable<Figure> {
  setFlagsFromString('--expose-gc');
  const collect = runInNewContext('gc') as () => void;
  const inUse = (): number => {
    collect();
    const { heapUsed, arrayBuffers } = process.memoryUsage();
    return (heapUsed + arrayBuffers) / MEGABYTE;
  };
  const system = Testbed.ipl();
  system.addProgram('LEDGER', ledger());
  system.submit('JOB', 'LEDGER');
  const sweeper = new Sweeper(system, 'JOB');
  let tally = EMPTY_TALLY;
  const sweepUntil = (runs: number): void => {
    while (tally.runs < runs) tally = addTallies(tally, sweeper.run(sweeper.trials.keys()));
  };
  sweepUntil(MEMORY_RUNS / 20);
  const [early, warmRuns] = [inUse(), tally.runs];
  const seconds = secondsFor(() => sweepUntil(MEMORY_RUNS));
  yield {
    name: 'sweep runs of a 200-instruction program, one core',
    value: (tally.runs - warmRuns) / seconds,
    unit: '/s',
    atLeast: 500,
  };
  yield { name: '  memory in use after 5,000', value: early, unit: 'MB' };
  yield { name: '  growth from there to 100,000', value: inUse() - early, unit: 'MB', atMost: 5 };
}

function* onOneCoreAndTwo(name: string, atLeast: number | undefined, ...args: string[]): Iterable<Figure> {
  const one = commandRate(1, ...args);
  yield { name, value: one, unit: '/s', atLeast };
  yield {
    name: '  on two cores, against one',
    value: commandRate(2, ...args) / one,
    unit: 'times',
    atLeast: 1.7,
  };
}

export function* measure(): Iterable<Figure> {
  yield* inOneProcess();
  const folder = mkdtempSync(join(tmpdir(), 'waitstate-bench-'));
  try {
    const file = join(folder, 'ledger.asm');
    writeFileSync(file, ledger());
    const thorough = ['--fault', 'program-check,machine-check', '--withhold-sdwa', '--second-fault'];
    yield* onOneCoreAndTwo(
      'the sweep command, with second faults, one core',
      undefined,
      'sweep',
      file,
      ...thorough,
    );
  } finally {
    rmSync(folder, { recursive: true });
  }
  const twin = [
    ours('scenarios/search/tellers.feature'),
    '--name',
    'Compare and swap',
    '--runs',
    String(SCHEDULES),
  ];
  yield* onOneCoreAndTwo('10,000 schedules of the compare-and-swap twin, one core', 200, 'explore', ...twin);
}
