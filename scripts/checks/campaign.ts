import fc from 'fast-check';
import { MACHINE_CHECK_CONDITIONS } from '../../src/faults/machine-checks.js';
import { faults, InputError, type Fault, type Testbed } from '../../src/index.js';
import { hex } from '../../src/isa/hex.js';
import { allBlocks } from '../../src/layouts/index.js';
import { nucleus } from '../../src/supervisor/index.js';
import { LimitReached } from '../../src/testbed/running/drive.js';
import { BUSY_JOBS, BUSY_SECONDS, busySystem } from './busy-system.js';

/** One run: a busy system, and faults at given moments. Plain data, so that a failure can be printed and replayed. */
export interface Trial {
  readonly processors: number;
  readonly seed: number;
  readonly blows: readonly {
    readonly after: number;
    readonly make: keyof typeof MAKERS;
    readonly choices: readonly number[];
  }[];
}

/** Far shorter than the usual 20 seconds: here it only matters that a loop is the guest's and not the host's. */
const LOOP_SECONDS = 0.5;
/** An overlaid interval can put a job to sleep for a day. This is minutes of idling, and far more than any loop needs. */
const BUDGET = 10_000_000;
const LOW_STORAGE = 0x1000;

const pick = <T>(items: readonly T[], choice: number): T => items[choice % items.length];
const sizeOf = (name: string): number => allBlocks.find((block) => block.name === name)?.size ?? 1;

function somePlace(system: Testbed, [area, which, offset]: readonly number[]): string {
  const processor = which % system.processors.length;
  const job = pick([...BUSY_JOBS, 'MASTER'], which);
  const within = (place: string, size: number): string =>
    `${place}+${hex((offset % size) & ~(offset % 3 === 0 ? 0 : 3))}`;
  const block = (name: string, owner?: string | number): string =>
    within(owner === undefined ? name : `${name}(${owner})`, sizeOf(name));
  const section = pick(nucleus.sections, which);
  const places = [
    within(`PSA(${processor})`, LOW_STORAGE),
    within(`PSA(${processor})`, 0x80),
    within(`PSA(${processor})+200`, 0x200),
    block(pick(['LCCA', 'PCCA'], offset), processor),
    block(pick(['CVT', 'CSD', 'GDA'], which)),
    block('ASCB', job),
    block(pick(['TCB', 'RB', 'ASXB', 'LDA', 'SPQE', 'DQE'], offset), job),
    within(section.name, Math.max(section.length, 1)),
    within('WORKER', 0x300),
    within('0F00000', 0x4_0000),
    within('0FC0000', 0x4_0000),
    within(`${job}:09FC000`, 0x4000),
  ];
  return pick(places, area);
}

const someProcessor = (system: Testbed, choice: number): number => choice % system.processors.length;

const MAKERS = {
  bytes: (system, choices) => {
    const [, , , length, first, step] = choices;
    const bytes = Uint8Array.from(
      { length: pick([1, 2, 4, 8, 32, 256], length) },
      (_, index) => first + index * step,
    );
    return faults.overlay(somePlace(system, choices), bytes);
  },
  fill: (system, choices) =>
    faults.overlay(
      somePlace(system, choices),
      `${pick([4, 8, 64, 256], choices[3])}X'${pick(['00', 'FF', '40'], choices[4])}'`,
    ),
  pointer: (system, choices) =>
    faults.overlayWithAddress(
      somePlace(system, choices),
      somePlace(system, choices[3] % 2 ? choices : choices.slice(3)),
    ),
  bit: (system, choices) => faults.flipBit(somePlace(system, choices), choices[3] % 32),
  move: (system, choices) =>
    faults.runawayMove(
      somePlace(system, choices),
      somePlace(system, choices.slice(3)),
      1 + (choices[2] % 512),
    ),
  machineCheck: (system, choices) =>
    faults.machineCheck(someProcessor(system, choices[3]), pick(MACHINE_CHECK_CONDITIONS, choices[4]), {
      at: somePlace(system, choices),
      backedUp: choices[5] % 2 === 0,
      invalid: pick(
        [[], [], ['psw'], ['general registers'], ['control registers', 'storage']] as const,
        choices[5],
      ),
    }),
  checkStop: (system, [choice]) => faults.checkStop(someProcessor(system, choice)),
  register: (system, [choice, register, value]) =>
    faults.setRegister(someProcessor(system, choice), register % 16, value),
} satisfies Record<string, (system: Testbed, choices: readonly number[]) => Fault>;

const uniform = (max: number): fc.Arbitrary<number> => fc.noBias(fc.nat({ max }));

const anyTrial: fc.Arbitrary<Trial> = fc.record({
  processors: fc.constantFrom(1, 2, 2, 3, 4),
  seed: uniform(1000),
  blows: fc.array(
    fc.record({
      after: uniform((BUSY_SECONDS * 1e6) / 2).map((microseconds) => microseconds / 1e6),
      make: fc.constantFrom(...(Object.keys(MAKERS) as (keyof typeof MAKERS)[])),
      choices: fc.array(uniform(0x7fff_ffff), { minLength: 6, maxLength: 6 }),
    }),
    { minLength: 1, maxLength: 3 },
  ),
});

export function trials(count: number, seed: number): Trial[] {
  return fc.sample(fc.noBias(anyTrial), { numRuns: count, seed });
}

/** Runs a trial and reads all its evidence. Gives the guest's outcome; anything thrown is a fault of the host's. */
export function runTrial({ processors, seed, blows }: Trial, onFault?: (fault: Fault) => void): string {
  const system = busySystem({ processors, seed });
  Object.assign(system.limits, { loopSeconds: LOOP_SECONDS, budget: BUDGET });
  if (onFault) system.onFault(onFault);
  try {
    for (const { after, make, choices } of blows) {
      system.runFor(after);
      system.inject(MAKERS[make](system, choices));
    }
    system.settle();
  } catch (error) {
    if (error instanceof LimitReached) return 'still going at the end of its budget';
    // Damaged code can issue any SVC, and one that we lack ends a run by design.
    if (!(error instanceof InputError && error.message.includes('does not provide'))) throw error;
  }
  for (const evidence of ['trace table', 'LOGREC buffer', 'dump', 'console'] as const)
    system.report(evidence);
  for (const job of BUSY_JOBS) system.history(job);
  system.diagnose();

  const activity = system.activity();
  const jobs = BUSY_JOBS.map((job) => system.job(job));
  if (activity !== 'enabled wait') return activity;
  if (jobs.some(({ status }) => status !== 'ended')) return 'enabled wait with a job stuck';
  return jobs.every(({ returnCode }) => returnCode === 0) ? 'every job ended with 0' : 'a job failed';
}
