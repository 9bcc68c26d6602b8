// IECVPST's assists. Throughout, R2 is the IOSB.
import { Iosb, type IosbView } from '../../layouts/index.js';
import type { Context } from '../kernel/context.js';
import { isError } from './ending.js';
import { recoverFromError, type Verdict } from './error-recovery.js';
import { freeRecoveryArea } from './requests.js';

const Code = Iosb.constants;
const VERDICT_CODES: Record<Verdict, number> = { finished: 0, retry: 1, decided: 2, held: 3 };

const requestOf = ({ memory, gr }: Context): IosbView => Iosb.at(memory, gr[2]);

/** Any other code is final. */
function isUndecided({ code }: IosbView): boolean {
  return code === Code.normal.value || code === Code.restarted.value;
}

/** R15 is the exit, or 0. While error recovery is retrying, the driver hears nothing. */
export function selectIoExit(context: Context): void {
  const request = requestOf(context);
  if (!isUndecided(request)) request.isInRecovery = false;
  const isAbnormal = request.code !== Code.normal.value || (request.hasException && isError(request));
  if (request.isInRecovery) context.gr[15] = 0;
  else context.gr[15] = isAbnormal ? request.abnormalExit : request.normalExit;
}

/** Condition code 0: terminate; 1: start it again; 2: enter an exit again; 3: another routine has it. */
export function recoverIoError(context: Context): void {
  const request = requestOf(context);
  const needsRecovery = isUndecided(request) && (request.hasException || request.isInRecovery);
  if (!needsRecovery && isUndecided(request)) request.code = Code.normal.value;
  context.setConditionCode(VERDICT_CODES[needsRecovery ? recoverFromError(context, request) : 'finished']);
}

/** An exit asked for a fresh start, so the errors so far are forgotten. */
export function forgetIoErrors(context: Context): void {
  const request = requestOf(context);
  request.isInRecovery = false;
  freeRecoveryArea(context, request);
}
