// Strikes a busy system with random overlays and machine faults. Every run must end in an outcome of the guest's.
// Usage: npm run campaign -- [--runs N] [--seed N] [--only RUN]
import { parseArgs } from 'node:util';
import { runTrial, trials } from './checks/campaign.js';

const { values } = parseArgs({
  options: {
    runs: { type: 'string', default: '5000' },
    seed: { type: 'string', default: '1' },
    only: { type: 'string' },
  },
});

const outcomes = new Map<string, number>();
let hostErrors = 0;
let slowest = { seconds: 0, run: 0 };
trials(Number(values.runs), Number(values.seed)).forEach((trial, run) => {
  if (values.only !== undefined && run !== Number(values.only)) return;
  if (run % 500 === 499) console.error(`${run + 1} runs`);
  const struck: string[] = [];
  const start = performance.now();
  try {
    const outcome = runTrial(trial, ({ description }) => struck.push(description));
    outcomes.set(outcome, (outcomes.get(outcome) ?? 0) + 1);
    if (values.only !== undefined) console.log(struck.join('\n'));
  } catch (error) {
    hostErrors++;
    console.log(`Run ${run} hurt the host, after: ${struck.join('; ')}\n`, error);
  }
  const seconds = (performance.now() - start) / 1000;
  if (seconds > slowest.seconds) slowest = { seconds, run };
});
for (const [outcome, count] of [...outcomes].sort(([, a], [, b]) => b - a))
  console.log(`${String(count).padStart(6)}  ${outcome}`);
console.log(
  `${hostErrors} host errors. The slowest was run ${slowest.run}, at ${slowest.seconds.toFixed(1)} s.`,
);
process.exitCode = hostErrors === 0 ? 0 : 1;
