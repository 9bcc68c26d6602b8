import { InputError } from '../../src/isa/input-error.js';
import { Sdwa } from '../../src/layouts/index.js';
import { FalseClaim } from '../../src/testbed/false-claim.js';
import { locateAll } from '../../src/testbed/places/locate.js';
import { describeRecovery, type Recovery } from '../../src/testbed/reports/recoveries.js';
import { fact, type Topic } from '../step.js';
import type { World } from '../world.js';
import { claim, lastLines } from './claims.js';
import { checkField, fieldRows } from './field-claims.js';

const SUBJECT = 'Recovery was not as stated.';

const story = (recoveries: readonly Recovery[]): string[] =>
  recoveries.length === 0
    ? ['no recovery routine ran']
    : lastLines(recoveries.map((each) => `${each.job}: ${describeRecovery(each)}`));

/** Gives the name in capitals, after making sure that there is such a place. */
function checkedPlace({ system }: World, place: string): string {
  locateAll(system.live, place);
  return place.toUpperCase();
}

function runsOf(world: World, routine: string): Recovery[] {
  const [name, job] = checkedPlace(world, routine).split(':').reverse();
  return world.system.recoveries(job).filter(({ names }) => names.includes(name));
}

function claimOfRuns(
  world: World,
  routine: string,
  expected: string,
  test: (runs: Recovery[]) => boolean,
): void {
  claim(test(runsOf(world, routine)), SUBJECT, `${routine} ${expected}`, () =>
    story(world.system.recoveries()),
  );
}

function claimOfSdwa(
  world: World,
  routine: string,
  pass: number,
  rows: readonly (readonly string[])[],
): void {
  if (pass < 1) throw new InputError('Entries count from 1.');
  const sdwa = runsOf(world, routine).at(pass - 1)?.sdwa;
  if (!sdwa) throw FalseClaim.comparing(SUBJECT, `${routine} got an SDWA`, story(world.system.recoveries()));
  const checks = rows.map(([name, value]) => checkField(Sdwa, sdwa, name, value));
  const wrong = checks.filter(({ holds }) => !holds);
  claim(
    wrong.length === 0,
    `The SDWA that ${routine} saw is not as stated.`,
    wrong.map(({ expected }) => expected),
    () => wrong.map(({ actual }) => actual),
  );
}

export const recoveryFacts: Topic = {
  title: 'Facts about recovery',
  steps: [
    fact(
      'no recovery routine runs',
      { description: "Not even one of the supervisor's own.", example: 'no recovery routine runs' },
      ({ system }) =>
        claim(system.recoveries().length === 0, SUBJECT, 'no recovery routine ran', () =>
          story(system.recoveries()),
        ),
    ),
    fact(
      'the recovery routine(s) of job {string} is/are {names}',
      {
        description: "Exactly these ran, in this order. The supervisor's own are left out.",
        example: 'the recovery routines of job "SYS1" are "PROBE.INNER", "PROBE.OUTER" and "PROBE.EXIT"',
      },
      (world, job, routines) => {
        const wanted = routines.map((routine) => checkedPlace(world, routine));
        const runs = world.system.recoveries(job).filter(({ isSystem }) => !isSystem);
        const holds =
          runs.length === wanted.length && runs.every(({ names }, index) => names.includes(wanted[index]));
        claim(holds, SUBJECT, wanted, () => story(runs));
      },
    ),
    fact(
      'recovery routine {string} runs {times}',
      {
        description: "A routine is named by its place. One of the supervisor's is named by its module.",
        example: 'recovery routine "PAYROLL.EXIT" runs once',
      },
      (world, routine, times) =>
        claimOfRuns(world, routine, `ran ${times} times`, (runs) => runs.length === times),
    ),
    fact(
      'recovery routine {string} runs more than {times}',
      {
        description: 'For a retry that loops.',
        example: 'recovery routine "PAYROLL.EXIT" runs more than 100 times',
      },
      (world, routine, times) =>
        claimOfRuns(world, routine, `ran more than ${times} times`, (runs) => runs.length > times),
    ),
    fact(
      'recovery routine {string} does not run',
      { description: 'It was never entered.', example: 'recovery routine "PAYROLL.EXIT" does not run' },
      (world, routine) => claimOfRuns(world, routine, 'did not run', (runs) => runs.length === 0),
    ),
    fact(
      'recovery routine {string} runs on {processor}',
      {
        description: 'Its first entry was there.',
        example: 'recovery routine "PAYROLL.EXIT" runs on processor 0',
      },
      (world, routine, name) => {
        const processor = world.processor(name);
        claimOfRuns(
          world,
          routine,
          `ran on processor ${processor}`,
          (runs) => runs.at(0)?.processor === processor,
        );
      },
    ),
    fact(
      'recovery routine {string} is entered for {abend}',
      { description: 'At least once.', example: 'recovery routine "PAYROLL.EXIT" is entered for S0C7' },
      (world, routine, code) =>
        claimOfRuns(world, routine, `for ${code}`, (runs) => runs.some(({ abend }) => abend === code)),
    ),
    fact(
      'recovery routine {string} retries at {string}',
      {
        description: 'At least once.',
        example: 'recovery routine "PAYROLL.EXIT" retries at "PAYROLL.RETRY"',
      },
      (world, routine, place) => {
        const target = checkedPlace(world, place);
        claimOfRuns(world, routine, `retried at ${target}`, (runs) =>
          runs.some(({ retryAt }) => retryAt?.includes(target)),
        );
      },
    ),
    fact(
      'recovery routine {string} percolates',
      {
        description: 'At least once, it passed the error on.',
        example: 'recovery routine "PROBE.INNER" percolates',
      },
      (world, routine) =>
        claimOfRuns(world, routine, 'percolated', (runs) =>
          runs.some(({ decision }) => decision === 'percolate'),
        ),
    ),
    fact(
      'recovery routine {string} fails',
      { description: 'At least once, it abended itself.', example: 'recovery routine "PROBE.INNER" fails' },
      (world, routine) =>
        claimOfRuns(world, routine, 'failed', (runs) => runs.some(({ decision }) => decision === 'failed')),
    ),
    fact(
      'recovery routine {string} gets no SDWA/sdwa',
      {
        description: 'At least once, register 0 was 12.',
        example: 'recovery routine "PAYROLL.EXIT" gets no SDWA',
      },
      (world, routine) =>
        claimOfRuns(world, routine, 'ran with no SDWA', (runs) => runs.some(({ sdwa }) => sdwa === null)),
    ),
    fact(
      'recovery routine {string} sees {word} {onOrOff}',
      {
        description: 'A flag in the SDWA at its first entry.',
        example: 'recovery routine "PAYROLL.EXIT" sees SDWAMCHK on',
      },
      (world, routine, field, on) => claimOfSdwa(world, routine, 1, [[field, on ? 'on' : 'off']]),
    ),
    fact(
      'recovery routine {string} sees:',
      {
        description: 'A table of SDWA fields at its first entry. A value is `on`, `off` or a DC operand.',
        example: 'recovery routine "PAYROLL.EXIT" sees:',
      },
      (world, routine, table) => claimOfSdwa(world, routine, 1, fieldRows(table)),
    ),
    fact(
      'on its {ordinal} entry, recovery routine {string} sees:',
      {
        description: 'The same for a later entry.',
        example: 'on its second entry, recovery routine "PAYROLL.EXIT" sees:',
      },
      (world, pass, routine, table) => claimOfSdwa(world, routine, pass, fieldRows(table)),
    ),
  ],
};
