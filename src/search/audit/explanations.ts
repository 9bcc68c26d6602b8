// Each problem that the auditors can find, in words.
import { isCommonSubpool } from '../../supervisor/storage/subpools.js';
import type { NamedAddress } from '../../testbed/reports/symbols.js';
import { placeOf, siteOf, whereIs } from '../site.js';
import { SDWA, type HeldBlock } from './ledger.js';
import type { Problem } from './problem.js';

type Cause = NamedAddress | undefined;
type Held = Pick<Problem, 'subject' | 'cause'>;

const at = (cause: Cause): string => (cause ? whereIs(siteOf(cause)) : 'an address in no program');
const routineName = (routine: Cause): string => (routine ? placeOf(routine) : 'a recovery routine');

export const RETRY_ROUTINE = 'retry routine';

export const enqLeftHeld = ({ subject, cause }: Held, when: string): Problem => ({
  kind: 'enq-left-held',
  subject,
  cause,
  explanation: `The ENQ on ${subject}, from ${at(cause)}, is still held when ${when}.`,
});

export const lockLeftHeld = ({ subject, cause }: Held, when: string): Problem => ({
  kind: 'lock-left-held',
  subject,
  cause,
  explanation: `The ${subject} lock, from ${at(cause)}, is still held when ${when}. A retry frees no lock.`,
});

export const frrLeftSet = (routine: Cause): Problem => ({
  kind: 'frr-left-set',
  subject: routineName(routine),
  cause: routine,
  explanation: `The FRR ${routineName(routine)} is still on the stack after its lock has been freed. A retry does not remove it.`,
});

export function storageLeaked({ subject, cause, subpool }: HeldBlock, wasRetryRefused: boolean): Problem {
  const fate = isCommonSubpool(subpool) ? 'outlives the job' : 'has not been freed when the program returns';
  const refusal = wasRetryRefused
    ? ' A routine asked to retry when it could only clean up: test SDWACLUP.'
    : '';
  const explanation =
    subject === SDWA
      ? `${routineName(cause)} retries without FRESDWA=YES, and nothing frees the SDWA.`
      : `The storage from ${at(cause)}, ${subject}, ${fate}.${refusal}`;
  return { kind: 'storage-leaked', subject, cause, explanation };
}

export const doubleFree = (cause: Cause): Problem => ({
  kind: 'double-free',
  subject: 'FREEMAIN',
  cause,
  explanation: `The FREEMAIN at ${at(cause)} frees storage that has been freed already, or was never obtained.`,
});

export const retryLoop = (routine: Cause): Problem => ({
  kind: 'retry-loop',
  subject: routineName(routine),
  cause: routine,
  explanation: `${routineName(routine)} retries without end: the error comes back each time, and nothing counts the attempts.`,
});

export const routineFailed = (routine: Cause, failure: Cause, hadSdwa: boolean): Problem => ({
  kind: 'recovery-abended',
  subject: routineName(routine),
  cause: routine,
  explanation:
    `${routineName(routine)} itself fails, at ${at(failure)}` +
    (hadSdwa ? '.' : ', when it is entered with 12 in register 0 and no SDWA.'),
});

export const retryFailed = (failure: Cause): Problem => ({
  kind: 'recovery-abended',
  subject: RETRY_ROUTINE,
  cause: failure,
  explanation: `After the retry, the program takes a program check of its own, at ${at(failure)}.`,
});

export const unprotected = ({ subject, cause }: Held): Problem => ({
  kind: 'unprotected',
  subject,
  cause,
  explanation: `The program works while it holds ${subject}, from ${at(cause)}, with no recovery routine set.`,
});

export const stuckInWait = (call: Cause): Problem => ({
  kind: 'system-hung',
  subject: 'wait',
  cause: call,
  explanation: `The job waits for ever${call ? `, at ${at(call)}` : ''}.`,
});

export const stuckInLoop = (place: Cause): Problem => ({
  kind: 'system-hung',
  subject: 'loop',
  explanation: `The job never ends: a processor loops${place ? ` near ${at(place)}` : ''}.`,
});
