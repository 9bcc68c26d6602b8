import { encodeDump, openDump } from '../../dump/index.js';
import { InputError } from '../../isa/input-error.js';
import type * as Activities from '../protocol/activities.js';
import type * as Views from '../protocol/views.js';
import type { Move, Operation, Workbench } from '../protocol/workbench.js';
import { Bench, matcher } from './bench.js';
import { Drill } from './drills/drill.js';
import { Drafts } from './editor/drafts.js';
import type { Examination } from './examination.js';
import { Course } from './lessons/course.js';
import type { Library } from './library.js';
import { Stopped, type Pacer } from './pacer.js';
import { DumpSubject } from './subject.js';
import { SystemSubject } from './system-subject.js';
import { blockAt, blockIndex } from './views/blocks.js';
import { codeAt } from './views/code.js';
import { processorDetails } from './views/processors.js';
import { logrecRows, traceRows } from './views/records.js';
import { storageAt } from './views/storage.js';
import { timelineOf } from './views/timeline.js';
import { waitGraph } from './views/waits.js';

/** A report that is longer than this would keep the page busy for seconds. */
const LONGEST_REPORT = 400_000;

/** The worker's side of the workbench. It needs no browser, so tests drive it under Node too. */
export class Engine implements Workbench {
  private readonly bench: Bench;
  private readonly course: Course;
  private readonly drafts: Drafts;
  private drill?: Drill;

  constructor(library: Library, onSituation: (situation: Views.Situation | undefined) => void) {
    this.bench = new Bench(onSituation);
    this.course = new Course(library.lessons, this.bench);
    this.drafts = new Drafts(library, this.bench);
  }

  lessons = (): Activities.LessonSummary[] => this.course.summaries();
  lesson = (id: string): Activities.Lesson => this.course.lesson(id);
  startLesson = (id: string): Promise<void> => this.course.start(id);
  checkAnswer = (question: string, answer: string): Activities.Verdict => this.course.check(question, answer);
  revealAnswer = (question: string): string => this.course.reveal(question);

  async startDrill(id: Activities.DrillId): Promise<Activities.DrillBrief> {
    this.drill = await Drill.start(id, this.bench);
    return this.drill.brief;
  }

  hint = (index: number): Activities.Hint => this.currentDrill.hint(index);
  markDrill = (answer: Activities.DrillAnswer): Activities.DrillMarks => this.currentDrill.mark(answer);

  async replayDrill(): Promise<void> {
    await this.stop();
    await this.untilStopped((pacer) => this.currentDrill.replay(pacer));
  }

  catalogue = (): Promise<Activities.CatalogueEntry[]> => this.drafts.catalogue();
  readFile = (path: string): Promise<string> => this.drafts.read(path);
  checkDraft = (draft: Activities.Draft): Promise<Activities.DraftReport> => this.drafts.check(draft);
  runDraft = (draft: Activities.Draft, line: number): Promise<Activities.StepOutcome[]> =>
    this.drafts.run(draft, line);

  steps(): Activities.StepHelp[] {
    return matcher.definitions.map((step) => ({
      example: step.example,
      description: step.description,
      kind: step.kind,
    }));
  }

  openDump = (fileName: string, bytes: Uint8Array): void =>
    this.bench.put(new DumpSubject(openDump(bytes, fileName)));
  clear = (): void => this.bench.put(undefined);
  stop = (): Promise<void> => this.bench.stop();

  operate(operation: Operation): Promise<void> {
    const { system } = this.bench;
    return this.untilStopped((pacer) => system.operate(operation, pacer));
  }

  takeDump(): void {
    this.bench.system.takeDump();
    this.bench.publish();
  }

  dumpFile = (): Uint8Array => encodeDump(this.examination.dump);

  travel(move: Move): Promise<void> {
    return this.bench.work(async () => this.bench.system.travel(move));
  }

  travelToLastStore(target: string): Promise<string> {
    return this.bench.work((pacer) => this.bench.system.travelToLastStore(target, pacer));
  }

  console = (): Views.ConsoleLine[] => this.bench.subject.console();
  processors = (): Views.ProcessorDetail[] => processorDetails(this.examination.analysis);
  blockIndex = (): Views.BlockIndexGroup[] => blockIndex(this.examination.analysis);
  block = (target: string): Views.Block => blockAt(this.examination, target);
  storage = (target: string): Views.StorageWindow => storageAt(this.examination, target);
  trace = (): Views.TraceRow[] => traceRows(this.examination.analysis);
  logrec = (): Views.LogrecRow[] => logrecRows(this.examination.analysis);

  code(target: string): Views.CodeListing {
    const { subject } = this.bench;
    return codeAt(this.examination, target, (program) =>
      subject instanceof SystemSubject ? subject.sourceOf(program) : undefined,
    );
  }

  timeline(): Views.Timeline {
    const { recording, playhead } = this.bench.system.requireUnsealed();
    return timelineOf(recording, playhead.moment);
  }

  waits(): Views.WaitGraph {
    if (this.bench.isSealed) this.bench.system.requireUnsealed();
    return waitGraph(this.examination.analysis);
  }

  subcommand(line: string): Views.SubcommandOutput {
    const { subcommand, text, returnCode, data } = this.examination.session.run(line);
    // By its result, since a subcommand's name can be shortened.
    if (this.bench.isSealed && typeof data === 'object' && data !== null && 'culprit' in data)
      this.bench.system.requireUnsealed();
    const cut =
      text.length > LONGEST_REPORT
        ? '\n\nThe report is cut short here. Save the dump, and use waitstate ipcs for all of it.'
        : '';
    return { subcommand, text: text.slice(0, LONGEST_REPORT) + cut, returnCode };
  }

  private get examination(): Examination {
    return this.bench.subject.examine();
  }

  private get currentDrill(): Drill {
    if (!this.drill) throw new InputError('No drill has been started.');
    return this.drill;
  }

  /** For jobs where being stopped part-way is no failure. */
  private async untilStopped(job: (pacer: Pacer) => Promise<void>): Promise<void> {
    try {
      await this.bench.work(job);
    } catch (error) {
      if (!(error instanceof Stopped)) throw error;
    }
  }
}
