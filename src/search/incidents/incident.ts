import type { Cause, Symptom } from '../../analyser/index.js';
import type { Script } from './script.js';

/** 1: one job, and the cause is in plain sight. 2: victims and other work. 3: long chains and false leads. */
export type Level = 1 | 2 | 3;

/** What is wrong, known from how the incident was made and not from any analysis. */
export interface GroundTruth {
  readonly symptom: Symptom;
  readonly cause: Cause;
  /** Any one of these is a right answer. Empty when no job is to blame. */
  readonly culprits: readonly { readonly job: string; readonly module: string }[];
  /** For a trainee who has answered. */
  readonly explanation: string;
}

export interface Incident {
  readonly seed: number;
  readonly level: Level;
  /** The family that it was drawn from. This gives the answer away. */
  readonly kind: string;
  /** What the operator says. Like any witness, the operator sees the victim and not the cause. */
  readonly complaint: string;
  /** A feature file with one scenario, whose last step takes a stand-alone dump. */
  readonly feature: string;
  readonly truth: GroundTruth;
}

export interface IncidentKind {
  readonly name: string;
  /** The lowest level at which it is drawn. */
  readonly level: Level;
  readonly leastProcessors?: number;
  write(script: Script): GroundTruth & { readonly complaint: string };
}
