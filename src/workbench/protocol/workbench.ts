import type {
  CatalogueEntry,
  Draft,
  DraftReport,
  DrillAnswer,
  DrillBrief,
  DrillId,
  DrillMarks,
  Hint,
  Lesson,
  LessonSummary,
  StepHelp,
  StepOutcome,
  Verdict,
} from './activities.js';
import type {
  Block,
  BlockIndexGroup,
  CodeListing,
  ConsoleLine,
  LogrecRow,
  ProcessorDetail,
  Situation,
  StorageWindow,
  SubcommandOutput,
  Timeline,
  TraceRow,
  WaitGraph,
} from './views.js';

export type Move =
  | { readonly to: 'fault' | 'end' }
  /** One instruction of that processor, or of whichever ran. */
  | { readonly to: 'previous' | 'next'; readonly processor?: number }
  | { readonly to: 'instruction'; readonly instruction: number }
  | { readonly to: 'checkpoint'; readonly checkpoint: number };

export type Operation =
  | { readonly kind: 'command'; readonly text: string }
  | { readonly kind: 'restart'; readonly processor: number }
  | { readonly kind: 'run'; readonly seconds: number }
  | { readonly kind: 'step' };

/** Everything that the page can ask of the worker. A refusal is an Error whose message is ready to show. */
export interface Workbench {
  lessons(): LessonSummary[];
  lesson(id: string): Lesson;
  startLesson(id: string): Promise<void>;
  checkAnswer(question: string, answer: string): Verdict;
  revealAnswer(question: string): string;

  startDrill(id: DrillId): Promise<DrillBrief>;
  hint(index: number): Hint;
  markDrill(answer: DrillAnswer): DrillMarks;
  replayDrill(): Promise<void>;

  catalogue(): Promise<CatalogueEntry[]>;
  readFile(path: string): Promise<string>;
  steps(): StepHelp[];
  checkDraft(draft: Draft): Promise<DraftReport>;
  /** Runs the scenario that begins on `line`. */
  runDraft(draft: Draft, line: number): Promise<StepOutcome[]>;

  openDump(fileName: string, bytes: Uint8Array): void;
  /** Takes whatever is on the bench off it. */
  clear(): void;
  /** Resolves once whatever was running has stopped. */
  stop(): Promise<void>;

  operate(operation: Operation): Promise<void>;
  takeDump(): void;
  dumpFile(): Uint8Array;
  travel(move: Move): Promise<void>;

  /** Goes back to just before the last store into an address, and says who made it. */
  travelToLastStore(target: string): Promise<string>;

  console(): ConsoleLine[];
  processors(): ProcessorDetail[];
  code(target: string): CodeListing;
  timeline(): Timeline;
  waits(): WaitGraph;
  blockIndex(): BlockIndexGroup[];
  block(target: string): Block;
  storage(target: string): StorageWindow;
  trace(): TraceRow[];
  logrec(): LogrecRow[];
  subcommand(line: string): SubcommandOutput;
}

export interface Request {
  readonly id: number;
  readonly method: keyof Workbench;
  readonly values: readonly unknown[];
}

export type Reply =
  | { readonly kind: 'result'; readonly id: number; readonly value: unknown }
  | { readonly kind: 'refusal'; readonly id: number; readonly message: string }
  | { readonly kind: 'situation'; readonly situation: Situation | undefined };
