// What the worker tells the page about lessons, drills and the editor's runs.
import type { Destination } from './views.js';

export type Inline =
  | { readonly kind: 'text' | 'term' | 'code'; readonly text: string }
  | { readonly kind: 'link'; readonly text: string; readonly destination: Destination };

export type Passage =
  | { readonly kind: 'heading' | 'listing'; readonly text: string }
  | { readonly kind: 'paragraph'; readonly content: readonly Inline[] }
  | { readonly kind: 'list'; readonly items: readonly (readonly Inline[])[] }
  | {
      readonly kind: 'question';
      readonly id: string;
      readonly ask: readonly Inline[];
      readonly choices: readonly string[];
    };

export interface LessonSummary {
  readonly id: string;
  readonly title: string;
  readonly summary: string;
  readonly questions: readonly string[];
}

export interface Lesson extends LessonSummary {
  readonly passages: readonly Passage[];
  readonly featurePath: string;
}

export interface Verdict {
  readonly isRight: boolean;
  readonly explanation: readonly Inline[];
}

export const DRILL_LEVELS = [1, 2, 3] as const;
export type DrillLevel = (typeof DRILL_LEVELS)[number];

export interface DrillId {
  readonly level: DrillLevel;
  readonly seed: number;
}

export interface Choice {
  readonly value: string;
  readonly meaning: string;
}

export interface DrillBrief {
  readonly complaint: string;
  readonly symptoms: readonly Choice[];
  readonly causes: readonly Choice[];
}

export interface DrillAnswer {
  readonly symptom: string;
  readonly cause: string;
  /** A job or a module; empty for nobody. */
  readonly culprit: string;
}

export interface Hint {
  readonly content: readonly Inline[];
  readonly isLast: boolean;
}

export interface DrillMarks {
  readonly parts: readonly {
    readonly name: keyof DrillAnswer;
    readonly given: string;
    readonly truth: string;
    readonly isRight: boolean;
  }[];
  readonly story: string;
  readonly evidence: readonly { readonly text: string; readonly subcommand: string }[];
  readonly feature: string;
  /** Where the evidence is: the system as it was before the learner touched it. */
  readonly checkpoint: number;
}

/** A feature, and the files that the editor holds in place of the catalogue's. */
export interface Draft {
  readonly featurePath: string;
  readonly files: Readonly<Record<string, string>>;
}

export interface Problem {
  readonly path: string;
  readonly line: number;
  readonly message: string;
}

export interface DraftReport {
  readonly problems: readonly Problem[];
  readonly scenarios: readonly { readonly name: string; readonly line: number }[];
  /** The source files that the feature loads, by path. */
  readonly sources: Readonly<Record<string, string>>;
}

export interface StepHelp {
  readonly example: string;
  readonly description: string;
  readonly kind: string;
}

export interface CatalogueEntry {
  readonly path: string;
  readonly name: string;
  readonly scenarios: readonly string[];
}

export interface GoldenComparison {
  readonly path: string;
  /** Absent when there is no golden yet. */
  readonly stored?: string;
  readonly actual: string;
}

export interface StepOutcome {
  readonly text: string;
  readonly line: number;
  readonly status: 'passed' | 'failed' | 'skipped' | 'not-run';
  readonly message?: string;
  /** Where in the recording the step ended. */
  readonly checkpoint?: number;
  readonly golden?: GoldenComparison;
}
