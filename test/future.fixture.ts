// Run as a program, this resumes each snapshot file that it is given and prints a digest of its future.
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { deserialiseSnapshot, type Machine } from '../src/machine/index.js';
import { attachSystem, consoleLines, jobOutcomes } from '../src/supervisor/index.js';

export const END_OF_THE_FUTURE = 1_000_000;

/** Runs a bare machine, with no testbed around it, and digests everything that it then holds. */
export function futureOf(machine: Machine): string {
  machine.run({ untilTime: END_OF_THE_FUTURE });
  const processors = machine.processors.map(({ psw, gr, cr, state }) => [psw, [...gr], [...cr], state]);
  return createHash('sha256')
    .update(machine.storage.bytes)
    .update(machine.storage.keys)
    .update(JSON.stringify([machine.now, processors, consoleLines(machine), jobOutcomes(machine)]))
    .digest('hex');
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  for (const file of process.argv.slice(2))
    console.log(futureOf(attachSystem(deserialiseSnapshot(readFileSync(file)))));
}
