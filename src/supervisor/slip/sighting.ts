import type { AscbView } from '../../layouts/index.js';
import type { Context, Status } from '../kernel/context.js';
import type { ErrorIdentity } from '../logrec/error-id.js';
import type { Failure } from '../recovery/failure.js';

export const Environment = { rtm1: 1, rtm2: 2, endOfSpace: 3, per: 4 } as const;

/** An error or a PER event, as it is put to the traps. */
export interface Sighting {
  readonly environment: keyof typeof Environment;
  readonly status: Status;
  readonly space: AscbView;
  /** The bits of RT1WMODE. */
  readonly mode: number;
  /** The address of the SDWA, the RTM2WA, the ASCB or the PER code. */
  readonly detail: number;
  /** The instruction that caused a PER event. */
  readonly instruction?: number;
  readonly failure?: Failure;
  readonly id?: ErrorIdentity;
  /** A recovery routine was in control. */
  readonly inRecovery?: boolean;
}

export function showError(context: Context, sighting: Sighting): void {
  for (const component of context.components) component.seeError?.(context, sighting);
}
