// A baseline accepts known windows. It names statements by their text, so that it outlasts edits around them.
import { z } from 'zod';
import { FINDING_KINDS } from '../audit/problem.js';
import { nameOf, type Site } from '../site.js';
import { readStored } from '../stored.js';
import type { Finding } from './findings.js';

const FORMAT = { format: 'waitstate-baseline', version: 1 } as const;

const windowSchema = z.object({
  kind: z.enum(FINDING_KINDS),
  subject: z.string(),
  /** Each is `MODULE: statement`, or `MODULE+offset` where there is no source. */
  at: z.array(z.string()),
  reason: z.string().optional(),
});

export type AcceptedWindow = z.infer<typeof windowSchema>;

const textOf = (site: Site): string =>
  site.statement === '' ? nameOf(site) : `${site.module}: ${site.statement}`;

export function accepts(baseline: readonly AcceptedWindow[], finding: Finding): boolean {
  return baseline.some(
    ({ kind, subject, at }) =>
      kind === finding.kind && subject === finding.subject && at.includes(textOf(finding)),
  );
}

export function readBaseline(text: string, fileName: string): AcceptedWindow[] {
  return readStored(text, fileName, FORMAT, z.object({ accepted: z.array(windowSchema) })).accepted;
}

/** Accepts exactly these findings, and keeps the reasons that were given for them before. */
export function writeBaseline(findings: readonly Finding[], earlier: readonly AcceptedWindow[]): string {
  const accepted = findings.map(({ kind, subject, window }) => ({
    kind,
    subject,
    at: [...new Set(window.map(textOf))],
    reason: earlier.find((old) => old.kind === kind && old.subject === subject)?.reason ?? '',
  }));
  return `${JSON.stringify({ ...FORMAT, accepted }, null, 2)}\n`;
}
