import type { NamedAddress } from '../../testbed/reports/symbols.js';

/** What the auditors can find. */
export const AUDITS = [
  'enq-left-held',
  'lock-left-held',
  'frr-left-set',
  'storage-leaked',
  'double-free',
  'retry-loop',
  'recovery-abended',
  'unprotected',
  'system-hung',
] as const;

/** The same, and the failure of a user's own check. */
export const FINDING_KINDS = [...AUDITS, 'check-failed'] as const;

export type FindingKind = (typeof FINDING_KINDS)[number];

/** One thing that went wrong in one run. */
export interface Problem {
  readonly kind: FindingKind;
  /** What it went wrong with, in words that do not change when code moves: `PAYROLL/MASTER`, `SDWA`. */
  readonly subject: string;
  /** The instruction that obtained the resource, the routine that failed, and so on. */
  readonly cause?: NamedAddress;
  readonly explanation: string;
}

/** How a run came to its end. */
export type Ending = 'ended' | 'wait' | 'loop';
