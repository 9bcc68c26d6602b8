import type { Psw } from '../../isa/psw.js';
import type { Cause } from './failure.js';

export type RoutineType = 'FRR' | 'ESTAE' | 'ESTAI' | 'STAE' | 'STAI' | 'SPIE';

export type RecoveryEvent =
  | {
      /** Once for each error, however many recovery routines then see it. */
      kind: 'abend';
      /** 12 bits of system code, then 12 of user code. */
      completionCode: number;
      cause: Cause;
      psw: Psw;
      registers: readonly number[];
      /** Of the failing instruction, in bytes; 0 when the PSW does not point past one. */
      length: number;
      sequence: number;
    }
  /** `sdwa` is a copy, as the routine finds it; null when the routine gets none. */
  | { kind: 'recovery-entered'; type: RoutineType; routine: number; sdwa: Uint8Array | null }
  | {
      kind: 'recovery-decided';
      type: RoutineType;
      routine: number;
      decision: 'retry' | 'percolate' | 'failed';
      retryAddress?: number;
      /** The routine asked to retry when it had been entered only to clean up. */
      retryRefused?: boolean;
    }
  | { kind: 'task-ended'; abended: boolean; completionCode: number }
  | { kind: 'address-space-ended'; ended: string; completionCode: number }
  | { kind: 'recorded'; type: number; sequence: number | null }
  | { kind: 'machine-check'; severity: 'soft' | 'hard' | 'terminal' }
  | { kind: 'acr'; phase: 'started' | 'switched' | 'complete'; failed: number }
  | { kind: 'system-stopped'; waitCode: number };
