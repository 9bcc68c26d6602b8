import type { LiveSystem, Unsubscribe } from '../../testbed/live-system.js';
import { conduct } from './conduct.js';
import { drawFrom, type Draw } from './draw.js';
import { Profile } from './profile.js';
import { parseToken, tokenOf } from './schedule.js';
import { shrink } from './shrink.js';
import { Storyteller } from './story.js';

/** The step at which a scenario failed. */
export interface FailedStep {
  readonly stepLine: number;
  readonly step: string;
  readonly message: string;
}

/** A scenario that can be run again and again. */
export interface Subject {
  readonly scenario: string;
  readonly file: string;
  readonly line: number;
  /** False if it counts on little time passing, as a delay takes up to a quarter of a second. */
  readonly mayDelay: boolean;
  /** Gives each system to `attach` before it runs, and calls what that returns when the scenario is over. */
  play(attach: (live: LiveSystem) => Unsubscribe): Promise<FailedStep | undefined>;
}

/** All the schedules under which one step of one scenario failed. The rest is about the first of them. */
export interface Failure extends FailedStep, Pick<Subject, 'scenario' | 'file' | 'line'> {
  readonly schedule: string;
  /** Its number among all the runs of the search, from 0. */
  readonly run: number;
  readonly runs: number;
  readonly story: readonly string[];
}

/** Tallies can be added in any order, with the same result. */
export interface ExploreTally {
  readonly runs: number;
  readonly failures: readonly Failure[];
}

export const NO_SCHEDULES: ExploreTally = { runs: 0, failures: [] };

export function addExplorations(a: ExploreTally, b: ExploreTally): ExploreTally {
  const failures = new Map<string, Failure>();
  for (const failure of [...a.failures, ...b.failures].sort((x, y) => x.run - y.run)) {
    const key = `${failure.file}:${failure.line}:${failure.stepLine}`;
    const first = failures.get(key);
    failures.set(key, first ? { ...first, runs: first.runs + failure.runs } : failure);
  }
  return { runs: a.runs + b.runs, failures: [...failures.values()] };
}

const both =
  (...undo: Unsubscribe[]): Unsubscribe =>
  () =>
    undo.forEach((each) => each());

/** Runs scenarios under many schedules. Runs are numbered, and may be made in any order and by any number of explorers. */
export class Explorer {
  private readonly draws = new Map<Subject, Draw>();

  constructor(
    readonly subjects: readonly Subject[],
    private readonly runsEach: number,
    private readonly seed: number,
  ) {}

  get total(): number {
    return this.subjects.length * this.runsEach;
  }

  async run(numbers: Iterable<number>): Promise<ExploreTally> {
    let tally = NO_SCHEDULES;
    for (const run of numbers) {
      const subject = this.subjectOf(run);
      const schedule = (await this.drawFor(subject))(this.seed, run % this.runsEach);
      const failed = await subject.play((live) => conduct(live, schedule));
      const { scenario, file, line } = subject;
      const failures = failed
        ? [{ scenario, schedule: tokenOf(schedule), file, line, ...failed, run, runs: 1, story: [] }]
        : [];
      tally = addExplorations(tally, { runs: 1, failures });
    }
    return tally;
  }

  /** Shrinks a failure's schedule, and tells its story. */
  async explain(failure: Failure): Promise<Failure> {
    const subject = this.subjectOf(failure.run);
    const schedule = await shrink(parseToken(failure.schedule), async (candidate) => {
      const failed = await subject.play((live) => conduct(live, candidate));
      return failed?.stepLine === failure.stepLine;
    });
    const teller = new Storyteller(schedule);
    const failed = await subject.play((live) => teller.follow(live));
    return { ...failure, ...failed, schedule: tokenOf(schedule), story: teller.lines };
  }

  private subjectOf(run: number): Subject {
    return this.subjects[Math.floor(run / this.runsEach)];
  }

  /** Profiles two runs, with the priorities opposite, since each may reach code that the other does not. */
  private async drawFor(subject: Subject): Promise<Draw> {
    const known = this.draws.get(subject);
    if (known) return known;
    const profile = new Profile();
    for (const order of [[0], [3, 2, 1, 0]])
      await subject.play((live) => both(profile.follow(live), conduct(live, { order, switches: [] })));
    const draw = drawFrom(profile, subject.mayDelay);
    this.draws.set(subject, draw);
    return draw;
  }
}
