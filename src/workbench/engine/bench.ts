import type { Scenario } from '../../../steps/feature.js';
import { StepMatcher } from '../../../steps/matcher.js';
import { runScenario, type ScenarioResult, type StepResult } from '../../../steps/runner.js';
import { BUILT_IN_STEPS } from '../../../steps/table.js';
import type { World } from '../../../steps/world.js';
import { InputError } from '../../isa/input-error.js';
import type { Files } from '../../testbed/files.js';
import type { Situation } from '../protocol/views.js';
import { Pacer } from './pacer.js';
import type { Subject } from './subject.js';
import { SystemSubject } from './system-subject.js';

export const matcher = new StepMatcher(BUILT_IN_STEPS);

export interface RunOptions {
  readonly files: Files;
  readonly isSealed?: boolean;
  /** `checkpoint` is where the step left the recording, if there is a system yet. */
  afterStep?(result: StepResult, world: World, checkpoint?: number): void;
}

/** Holds the one thing that is being looked at, and the one long job that may be changing it. */
export class Bench {
  private current?: Subject;
  private job?: Pacer;
  private revision = 0;

  constructor(private readonly listener: (situation: Situation | undefined) => void) {}

  get subject(): Subject {
    if (!this.current) throw new InputError('There is no system or dump to look at.');
    return this.current;
  }

  get system(): SystemSubject {
    if (this.subject instanceof SystemSubject) return this.subject;
    throw new InputError('This needs a running system, and a dump is not one.');
  }

  get isSealed(): boolean {
    return this.current instanceof SystemSubject && this.current.isSealed;
  }

  put(subject: Subject | undefined): void {
    this.job?.stop();
    this.job = undefined;
    this.current = subject;
    this.publish();
  }

  async stop(): Promise<void> {
    const { job } = this;
    job?.stop();
    while (job && this.job === job) await new Promise((resolve) => setTimeout(resolve));
  }

  /** During a run only the panel is brought up to date, which leaves the worker's time to the machine. */
  publish(haveViewsChanged = true): void {
    if (haveViewsChanged) this.revision++;
    this.listener(
      this.current && {
        ...this.current.describe(),
        revision: this.revision,
        isRunning: this.job !== undefined,
      },
    );
  }

  /** Does a job that may be long, and that the page can stop. */
  async work<Result>(
    job: (pacer: Pacer) => Promise<Result>,
    onPause: () => void = () => undefined,
  ): Promise<Result> {
    if (this.job) throw new InputError('The system is running. Stop it, or wait for it.');
    const pacer = new Pacer(() => {
      onPause();
      this.publish(false);
    });
    this.job = pacer;
    try {
      return await job(pacer);
    } finally {
      if (this.job === pacer) {
        this.job = undefined;
        this.publish();
      }
    }
  }

  /** Runs a scenario, and records it. Goldens that differ are written to `files` and fail no step. */
  run(scenario: Scenario, { files, isSealed = false, afterStep }: RunOptions): Promise<ScenarioResult> {
    this.put(undefined);
    let subject: SystemSubject | undefined;
    return this.work(
      (pacer) =>
        runScenario(
          scenario,
          matcher,
          {
            files,
            updateGoldens: true,
            onIpl: (system) => {
              subject = new SystemSubject(system, isSealed);
              if (this.job === pacer) this.current = subject;
            },
            betweenSlices: () => {
              subject?.recording.markIfDue();
              return pacer.breathe();
            },
          },
          (result, world) => {
            if (result.status !== 'not-run') subject?.catchUp();
            afterStep?.(result, world, subject?.recording.last.id);
          },
        ),
      // To watch a drill's incident unfold would be to see the fault.
      () => (isSealed ? undefined : subject?.catchUp(true)),
    );
  }
}
