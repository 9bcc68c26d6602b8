// A sweep's result: the JSON document, which is also what shards are merged from, and its other renderings.
import { z } from 'zod';
import { FINDING_KINDS } from '../audit/problem.js';
import { junit, type TestCase } from '../junit.js';
import { envelopeSchema, type Envelope } from '../shards.js';
import { counted, whereIs, type Site } from '../site.js';
import { readStored } from '../stored.js';
import { annotatedListing, summarise, type CoveredLine } from './coverage.js';
import { reproduce, type JobSetup } from './feature.js';
import type { Finding, SweepTally } from './findings.js';

export const SWEEP_FORMAT = { format: 'waitstate-sweep', version: 1 } as const;
const MOST_LINES_SHOWN = 8;

export interface SweepReport extends Envelope, SweepTally {
  /** How the undisturbed run ended. */
  readonly outcome: string;
  /** How many points the whole search has. */
  readonly points: number;
  readonly setup: JobSetup;
  readonly lines: readonly CoveredLine[];
}

const texts = z.array(z.string());
const site = z.object({
  module: z.string(),
  offset: z.int(),
  file: z.string().nullable(),
  line: z.int().nullable(),
  statement: z.string(),
});
const finding = z.object({
  kind: z.enum(FINDING_KINDS),
  ...site.shape,
  subject: z.string(),
  explanation: z.string(),
  cause: site.nullable(),
  window: z.array(site),
  faults: texts,
  runs: z.int(),
  trial: z.int(),
  steps: texts,
});
const coveredLine = z.object({
  file: z.string(),
  line: z.int(),
  text: z.string(),
  role: z.enum(['mainline', 'recovery', 'data']),
  instructions: texts,
});
const schema = envelopeSchema.extend({
  runs: z.int(),
  findings: z.array(finding),
  accepted: z.int(),
  unavoidable: z.int(),
  reached: z.record(z.string(), z.int()),
  outcome: z.string(),
  points: z.int(),
  setup: z.object({
    job: z.string(),
    given: texts,
    givenInline: texts,
    submit: z.string(),
    flags: texts,
    loopSeconds: z.number(),
  }),
  lines: z.array(coveredLine),
});

export const readSweepReport = (text: string, fileName: string): SweepReport =>
  readStored(text, fileName, SWEEP_FORMAT, schema);

/** The same search gives the same bytes, however its work was divided. */
export function sweepJson(report: SweepReport): string {
  const { runs, accepted, unavoidable, outcome, points, search, shard, complete, setup, lines } = report;
  const findings = report.findings.map((each) => ({
    ...each,
    scenario: reproduce(each, setup, 'givenInline'),
  }));
  const reached = Object.fromEntries(Object.entries(report.reached).sort(([a], [b]) => (a < b ? -1 : 1)));
  const about = { accepted, unavoidable, outcome, points, search, shard, complete };
  return `${JSON.stringify({ ...SWEEP_FORMAT, runs, findings, ...about, setup, lines, reached })}\n`;
}

function describeWindow(window: readonly Site[]): string[] {
  const lines = [...new Set(window.map((each) => `    ${whereIs(each)}  ${each.statement}`.trimEnd()))];
  const more = lines.length - MOST_LINES_SHOWN;
  return more > 1 ? [...lines.slice(0, MOST_LINES_SHOWN), `    and ${more} more`] : lines;
}

export function describeFinding({
  kind,
  subject,
  explanation,
  window,
  faults,
  runs,
  trial,
}: Finding): string {
  const how = trial < 0 ? 'With no fault at all' : `In ${counted(runs, 'run')}, after ${faults.join(' or ')}`;
  return [`${kind}: ${subject}`, `  ${explanation}`, `  ${how}, at:`, ...describeWindow(window)].join('\n');
}

export function sweepSummary(report: SweepReport): string {
  const { runs, points, findings, accepted, unavoidable, outcome, setup, complete } = report;
  const { found, hit } = summarise(report.lines, report.reached);
  return [
    `Undisturbed, ${setup.job} ${outcome}.`,
    points === 0 &&
      'No recovery routine was ever set, so nothing was failed. Try --everywhere, or --from and --to.',
    found > 0 && `${hit} of ${counted(found, 'line')} of recovery code ran.`,
    unavoidable > 0 &&
      `${counted(unavoidable, 'leak')} could not have been prevented by any routine; --strict shows them.`,
    accepted > 0 && `The baseline accepts ${counted(accepted, 'problem')}.`,
    !complete && 'The sweep was interrupted.',
    `${counted(runs, 'run')}, ${counted(findings.length, 'finding')}.`,
  ]
    .filter(Boolean)
    .join('\n');
}

/** One test for each kind of finding, or for each finding where there are some. */
export function sweepJunit({ findings, setup, complete }: SweepReport): string {
  const cases = FINDING_KINDS.flatMap((kind): TestCase[] => {
    const failed = findings
      .filter((each) => each.kind === kind)
      .map((each) => ({
        name: `${kind}: ${each.subject} at ${whereIs(each)}`,
        failure: {
          message: each.explanation,
          details: `${describeFinding(each)}\n\n${reproduce(each, setup, 'given')}`,
        },
      }));
    return failed.length > 0 ? failed : [{ name: kind }];
  });
  return junit(`sweep ${setup.job}`, cases, complete);
}

export function sweepListing({ findings, lines, reached }: SweepReport): string {
  const kinds = new Map<string, Set<string>>();
  for (const { kind, window } of findings)
    for (const place of window.map(whereIs))
      kinds.set(place, (kinds.get(place) ?? new Set<string>()).add(kind));
  return annotatedListing(
    lines,
    reached,
    new Map([...kinds].map(([place, set]) => [place, [...set].join(', ')])),
  );
}
