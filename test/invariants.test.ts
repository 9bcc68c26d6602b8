import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { BUSY_JOBS, busySystem } from '../scripts/checks/busy-system.js';
import { runTrial, trials } from '../scripts/checks/campaign.js';
import { Analysis, diagnose } from '../src/analyser/index.js';
import { scratchFolder } from '../src/cli/cli.fixture.js';
import { decodeDump } from '../src/dump/index.js';
import { faults, sourceFile, Testbed } from '../src/index.js';
import { serialiseSnapshot } from '../src/machine/index.js';
import { attachSystem } from '../src/supervisor/index.js';
import { filesBelow } from '../src/testbed/node/files.js';
import { END_OF_THE_FUTURE, futureOf } from './future.fixture.js';

const sameBytes = (a: Uint8Array, b: Uint8Array): boolean => Buffer.from(a).equals(b);

function importsOf(folder: string): string[] {
  const sources = filesBelow(folder).filter((file) => /(?<!\.test|\.fixture)\.ts$/.test(file));
  return sources.flatMap((file) =>
    [...readFileSync(file, 'utf8').matchAll(/from '([^']+)'/g)].map(([, path]) => path),
  );
}

function stoppedAtGreeting(job = 'JOB1', program = 'HELLO'): Testbed {
  const system = Testbed.ipl({ processors: 1 });
  system.limits.loopSeconds = 0.5;
  system.addProgram(program, sourceFile('scenarios/hello.asm'));
  system.submit(job, program);
  system.runUntil(`${program}.GREET`);
  return system;
}

afterEach(() => vi.restoreAllMocks());

describe('nothing is scripted', () => {
  test('the supervisor and the machine cannot reach the fault injector or the testbed', () => {
    const imports = [...importsOf('src/supervisor'), ...importsOf('src/machine')];
    expect(imports.length).toBeGreaterThan(100);
    expect(imports.filter((path) => /\.\.\/(faults|testbed|steps|search)\//.test(path))).toEqual([]);
  });

  test('a fault is only a change of state: the same bytes, stored by hand, have the same future', () => {
    const system = stoppedAtGreeting();
    const byHand = attachSystem(system.snapshot().machine);
    const undamaged = attachSystem(system.snapshot().machine);
    byHand.storage.write32(system.addressOf('LOCK(SALLOC)'), 0xffff_ffff);
    system.inject(faults.overlay('LOCK(SALLOC)', "F'-1'"));
    const future = futureOf(system.live.machine);
    expect(futureOf(byHand)).toBe(future);
    expect(futureOf(undamaged)).not.toBe(future);
  });

  test('an overlay that is put right before anything reads it has no effect', () => {
    const system = stoppedAtGreeting();
    const undamaged = attachSystem(system.snapshot().machine);
    system.inject(faults.overlay('LOCK(SALLOC)', "F'-1'"));
    system.inject(faults.overlay('LOCK(SALLOC)', "F'0'"));
    expect(futureOf(system.live.machine)).toBe(futureOf(undamaged));
  });

  test('the names of a job and its program do not decide the outcome', () => {
    const [first, second] = [stoppedAtGreeting('PAY1', 'PAYROLL'), stoppedAtGreeting('X', 'Y')].map(
      (system) => {
        system.inject(faults.machineCheck(0, 'instruction processing damage'));
        system.settle();
        return system.events
          .filter(({ kind }) => kind === 'abend' || kind === 'task-ended')
          .map(({ kind, time }) => [kind, time]);
      },
    );
    expect(first).not.toEqual([]);
    expect(second).toEqual(first);
  });
});

describe('all system state is machine state', () => {
  test('a snapshot at any instruction, resumed in a fresh process, has the same future', () => {
    const system = busySystem();
    system.enterCommand('D A,L');
    const { machine } = system.live;
    const files: Record<string, Uint8Array> = {};
    // Uneven steps, so that the cuts fall inside services, recovery, I/O and ACR.
    for (let cut = 0; cut < 24; cut++) {
      machine.run({ maxInstructions: 37 + ((cut * 2741) % 9000) });
      files[`${cut}.snapshot`] = serialiseSnapshot(machine.snapshot());
    }
    const beforeFault = futureOf(attachSystem(machine.snapshot()));
    system.inject(faults.checkStop(1));
    const afterFault = [0, 1, 2, 3, 4, 5].map((cut) => {
      files[`acr${cut}.snapshot`] = serialiseSnapshot(machine.snapshot());
      machine.run({ maxInstructions: 23 });
      return cut;
    });
    const folder = scratchFolder(files);
    const paths = Object.keys(files).map((name) => join(folder, name));
    const futures = execFileSync(process.execPath, ['--import', 'tsx', 'test/future.fixture.ts', ...paths], {
      encoding: 'utf8',
    });

    const future = futureOf(machine);
    expect(future).not.toBe(beforeFault);
    expect(futures.trim().split('\n')).toEqual([
      ...Array<string>(paths.length - afterFault.length).fill(beforeFault),
      ...afterFault.map(() => future),
    ]);
  });
});

describe('runs are deterministic', () => {
  function dumpOfRun(seed: number, look?: (system: Testbed) => void): Uint8Array {
    const system = busySystem({ seed });
    look?.(system);
    system.live.machine.run({ untilTime: END_OF_THE_FUTURE });
    expect(BUSY_JOBS.map((job) => system.job(job).returnCode)).toEqual([0, 0, 0]);
    return system.dump();
  }

  test('the same seed gives the same bytes, with no host clock or host randomness', () => {
    const first = dumpOfRun(7);
    const refuse = (): never => {
      throw new Error('The core asked the host');
    };
    const spies = [vi.spyOn(Math, 'random'), vi.spyOn(Date, 'now'), vi.spyOn(performance, 'now')];
    for (const spy of spies) spy.mockImplementation(refuse);
    const second = dumpOfRun(7, (system) => system.runFor(0.5));
    vi.restoreAllMocks();
    expect(sameBytes(second, first)).toBe(true);
    expect(sameBytes(dumpOfRun(8), first)).toBe(false);
  });

  test('stopping to look changes nothing', () => {
    const watched = dumpOfRun(7, (system) => {
      system.runUntil('WORKER.HOLD');
      system.activity();
      system.read('ASCB(BUSY1).ASCBLOCK');
      system.diagnose();
      system.restore(system.snapshot());
    });
    expect(sameBytes(watched, dumpOfRun(7))).toBe(true);
  });
});

describe('the analyser sees only the dump', () => {
  test('it imports nothing from the machine, the supervisor or the injector', () => {
    const imports = [...importsOf('src/analyser'), ...importsOf('src/dump')];
    expect(imports.length).toBeGreaterThan(100);
    expect(imports.filter((path) => /\.\.\/(machine|supervisor|faults|testbed)\//.test(path))).toEqual([]);
  });

  test('a dump holds no note of the fault, and is enough to find it', () => {
    const [injected, byHand] = [stoppedAtGreeting(), stoppedAtGreeting()];
    injected.inject(faults.overlay('LOCK(SALLOC)', "F'-1'"));
    byHand.live.machine.storage.write32(byHand.addressOf('LOCK(SALLOC)'), 0xffff_ffff);
    for (const system of [injected, byHand]) system.settle();
    const dump = injected.dump();
    expect(sameBytes(dump, byHand.dump())).toBe(true);
    expect(diagnose(new Analysis(decodeDump(dump))).cause).toBe('overlaid-lockword');
  });
});

describe('the guest cannot hurt the host', () => {
  test('random overlays and machine faults on a busy system always end in an outcome of the guest', () => {
    const outcomes = trials(60, 2).map((trial) => runTrial(trial));
    // The campaign would prove nothing if its faults did no harm.
    expect(new Set(outcomes).size).toBeGreaterThanOrEqual(4);
  });
});
