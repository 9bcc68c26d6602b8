import { join } from 'node:path';
import { sourceFile, Testbed, type TestbedOptions } from '../../src/index.js';
import { buildProgram } from '../../src/testbed/program.js';
import { packageRoot } from '../../src/testbed/node/package.js';

const worker = buildProgram('WORKER', [sourceFile(join(packageRoot(), 'scenarios', 'busy-worker.asm'))]);

export const BUSY_JOBS = ['BUSY1', 'BUSY2', 'BUSY3'];

/** Virtual seconds for which the jobs of a busy system keep it at work, at the least. */
export const BUSY_SECONDS = 0.1;

/** A system with three jobs queued that contend for locks and resources, schedule SRBs, abend and recover. */
export function busySystem(options: TestbedOptions = {}): Testbed {
  const system = Testbed.ipl(options);
  system.install(worker);
  for (const job of BUSY_JOBS) system.submit(job, 'WORKER', { authorized: true });
  return system;
}
