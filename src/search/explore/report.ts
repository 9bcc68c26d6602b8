// An exploration's result: the JSON document, which is also what shards are merged from, and its other renderings.
import { z } from 'zod';
import { junit } from '../junit.js';
import { envelopeSchema, type Envelope } from '../shards.js';
import { counted } from '../site.js';
import { readStored } from '../stored.js';
import type { ExploreTally, Failure, Subject } from './explorer.js';

export const EXPLORE_FORMAT = { format: 'waitstate-explore', version: 1 } as const;

export interface ExploreReport extends Envelope, ExploreTally {
  readonly scenarios: readonly Pick<Subject, 'scenario' | 'file' | 'line'>[];
  /** What `waitstate run` needs besides the scenario and the schedule, quoted for a shell. */
  readonly flags: string;
}

const scenario = z.object({ scenario: z.string(), file: z.string(), line: z.int() });
const failure = z.object({
  scenario: z.string(),
  schedule: z.string(),
  file: z.string(),
  line: z.int(),
  stepLine: z.int(),
  step: z.string(),
  message: z.string(),
  run: z.int(),
  runs: z.int(),
  story: z.array(z.string()),
});
const schema = envelopeSchema.extend({
  runs: z.int(),
  failures: z.array(failure),
  scenarios: z.array(scenario),
  flags: z.string(),
});

export const readExploreReport = (text: string, fileName: string): ExploreReport =>
  readStored(text, fileName, EXPLORE_FORMAT, schema);

export function exploreJson({
  runs,
  failures,
  search,
  shard,
  complete,
  scenarios,
  flags,
}: ExploreReport): string {
  return `${JSON.stringify({ ...EXPLORE_FORMAT, runs, failures, search, shard, complete, scenarios, flags })}\n`;
}

const indented = (text: string): string => text.replace(/^(?=.)/gm, '    ');

function describeFailure(each: Failure, flags: string): string {
  const path = `${each.file}:${each.line}`;
  return [
    `${each.scenario} (${path}) fails under ${counted(each.runs, 'schedule')}.`,
    ...each.story.map((line, index) => `  ${index + 1}. ${line}`),
    `  This step then fails: ${each.step}`,
    indented(each.message),
    `  To replay it: waitstate run ${/\s/.test(path) ? `"${path}"` : path} --schedule ${each.schedule} ${flags}`.trimEnd(),
  ].join('\n');
}

export function exploreText({ runs, failures, scenarios, complete, flags }: ExploreReport): string {
  const summary = `${counted(runs, 'run')} of ${counted(scenarios.length, 'scenario')}, ${counted(failures.length, 'failure')}.`;
  const interrupted = complete ? [] : ['The search was interrupted.'];
  return `${[...failures.map((each) => describeFailure(each, flags)), ...interrupted, summary].join('\n\n')}\n`;
}

export function exploreJunit({ scenarios, failures, complete, flags }: ExploreReport): string {
  const cases = scenarios.map(({ scenario: name, file, line }) => {
    const own = failures.filter((each) => each.file === file && each.line === line);
    const details = own.map((each) => describeFailure(each, flags)).join('\n\n');
    const message = `Fails under the schedule ${own[0]?.schedule}`;
    return { name: `${name} (${file}:${line})`, failure: own.length > 0 ? { message, details } : undefined };
  });
  return junit('explore', cases, complete);
}
