import type { Finding } from './findings.js';

/** How a feature sets up the job that was swept. */
export interface JobSetup {
  readonly job: string;
  /** The steps that come before the job is submitted, with each source file named. */
  readonly given: readonly string[];
  /** The same with the source in doc strings, where it is text, so that the feature runs anywhere. */
  readonly givenInline: readonly string[];
  readonly submit: string;
  /** What `waitstate run` needs to find the files and assemble them in the same way. */
  readonly flags: readonly string[];
  readonly loopSeconds: number;
}

const block = (keyword: string, steps: readonly string[]): string[] =>
  steps.map((step, index) => `    ${index === 0 ? keyword : 'And'} ${step.replaceAll('\n', '\n      ')}`);

/** It fails until the cause has been put right. */
export function reproduce(finding: Finding, setup: JobSetup, form: 'given' | 'givenInline'): string {
  const { kind, subject, explanation, steps } = finding;
  const { job, submit, loopSeconds } = setup;
  const about = /["\\]/.test(subject) ? '' : ` for "${subject}"`;
  const verdict =
    kind === 'check-failed'
      ? [`    # Here the check ${subject} fails. Add a step that says the same.`]
      : block('Then', [`job "${job}" passes the ${kind} audit${about}`]);
  return [
    `Feature: ${kind} in ${finding.module}`,
    `  # ${explanation.replace(/\s+/g, ' ')}`,
    '',
    `  Scenario: ${kind}: ${subject}`,
    ...block('Given', [...setup[form], `a loop is ${loopSeconds} seconds without progress`]),
    ...block('When', [submit, `job "${job}" is audited`, ...steps, 'the system runs until it settles']),
    ...verdict,
    '',
  ].join('\n');
}
