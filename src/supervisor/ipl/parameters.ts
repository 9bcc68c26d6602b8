import type { Machine } from '../../machine/index.js';

/** The installation's choices that IPL needs. */
export interface SystemParameters {
  readonly traceEntries: number;
  /** Whether a store into the first 512 bytes is refused, even in key 0. */
  readonly lowAddressProtection: boolean;
  /** How long a processor spins before the operator hears of it. */
  readonly spinLimitSeconds: number;
  /** The most that a job's subpools may take, unless the job says otherwise. */
  readonly regionBytes: number;
  /** How many ENQ requests one job may have outstanding. */
  readonly enqLimit: number;
  /** How many console messages, and how many unanswered WTORs, there may be before programs wait. */
  readonly messageBuffers: number;
  readonly replyBuffers: number;
  /** The size of the page data set for private storage, in pages. */
  readonly localPageSlots: number;
}

export const SYSTEM_PARAMETERS = 'SYS1.PARMLIB/IEASYS00';

export const defaultParameters: SystemParameters = {
  traceEntries: 400,
  lowAddressProtection: true,
  spinLimitSeconds: 10,
  regionBytes: 4 * 1024 * 1024,
  enqLimit: 4096,
  messageBuffers: 100,
  replyBuffers: 20,
  localPageSlots: 16_384,
};

export function systemParameters(machine: Machine): SystemParameters {
  return machine.media.get<SystemParameters>(SYSTEM_PARAMETERS) ?? defaultParameters;
}
