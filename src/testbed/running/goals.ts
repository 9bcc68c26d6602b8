import type { Point } from './point.js';

/** How far a run goes. */
export type Goal =
  | { readonly kind: 'for'; readonly seconds: number }
  | { readonly kind: 'until'; readonly point: Point }
  | { readonly kind: 'settle' };

/** Bounds on one run. They may be changed between runs. */
export interface Limits {
  /** Virtual seconds of running without progress after which the system is taken to be in a loop. */
  loopSeconds: number;
  /** Instructions, counted over all processors. */
  budget: number;
  consoleLines: number;
}

export const DEFAULT_LIMITS: Readonly<Limits> = { loopSeconds: 20, budget: 1e9, consoleLines: 200_000 };

export const MICROSECONDS_PER_SECOND = 1e6;
