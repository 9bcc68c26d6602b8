import { MASTER_JOB_NAME } from '../../../supervisor/index.js';
import type { Moment, Span } from '../../protocol/views.js';
import type { Entry, Happening } from '../time/recording.js';

export interface Stretch extends Pick<Span, 'kind' | 'label' | 'depth'> {
  readonly start: Moment;
  end: Moment;
}

type Dispatch = Extract<Happening, { kind: 'dispatch' }>;

function workOf({ work, job }: Dispatch): Pick<Span, 'kind' | 'label'> {
  if (work === 'wait') return { kind: 'wait', label: 'wait' };
  if (job === MASTER_JOB_NAME) return { kind: 'system', label: 'system' };
  return { kind: 'job', label: work.endsWith('srb') ? `${job} SRB` : job };
}

/** Follows one processor: what it runs, and the locks that it holds or spins for. */
class Lane {
  readonly stretches: Stretch[] = [];
  private work: Stretch;
  private beforeHalt?: Stretch;
  private readonly locks = new Map<string, Stretch>();

  constructor(
    start: Moment,
    private readonly end: Moment,
  ) {
    this.work = this.open({ kind: 'wait', label: 'wait' }, start);
  }

  note({ moment, happening }: Entry): void {
    if (happening.kind === 'dispatch') {
      // A suspend lock leaves the processor with the work that holds it.
      if (happening.work !== 'locked-task' || happening.job !== this.work.label) this.releaseAll(moment);
      this.switchTo(workOf(happening), moment);
    } else if (happening.kind === 'halt') {
      if (happening.how) this.beforeHalt = this.work;
      for (const [name, { kind }] of this.locks) if (kind === 'spin') this.release(name, moment);
      this.switchTo(
        happening.how ? { kind: 'dead', label: happening.how } : (this.beforeHalt ?? this.work),
        moment,
      );
    } else if (happening.kind === 'lock') {
      const { action, lock } = happening;
      if (action === 'spinning' && this.locks.get(lock)?.kind === 'spin') return;
      if (action === 'spinning' || action === 'obtained' || action === 'released') this.release(lock, moment);
      if (action === 'obtained')
        this.locks.set(lock, this.open({ kind: 'lock', label: lock }, moment, this.locks.size));
      if (action === 'spinning')
        this.locks.set(lock, this.open({ kind: 'spin', label: `spin for ${lock}` }, moment, this.locks.size));
    }
  }

  private release(lock: string, moment: Moment): void {
    const held = this.locks.get(lock);
    if (held) held.end = moment;
    this.locks.delete(lock);
  }

  releaseAll(moment: Moment): void {
    for (const lock of this.locks.keys()) this.release(lock, moment);
  }

  private switchTo(work: Pick<Span, 'kind' | 'label'>, moment: Moment): void {
    if (work.label === this.work.label) return;
    this.work.end = moment;
    this.work = this.open(work, moment);
  }

  private open({ kind, label }: Pick<Span, 'kind' | 'label'>, start: Moment, depth = 0): Stretch {
    const stretch = { kind, label, depth, start, end: this.end };
    this.stretches.push(stretch);
    return stretch;
  }
}

/** The supervisor takes a lock for a few instructions at a time, all day long. Those holds would hide the rest. */
const SHORTEST_HOLD_SECONDS = 0.001;

export function lanesOf(
  entries: readonly Entry[],
  processors: number,
  start: Moment,
  end: Moment,
): Stretch[][] {
  const lanes = Array.from({ length: processors }, () => new Lane(start, end));
  for (const entry of entries) {
    const { happening, moment } = entry;
    if (happening.kind !== 'fault') lanes[happening.processor].note(entry);
    if (happening.kind === 'acr' && happening.phase === 'complete')
      lanes[happening.failed].releaseAll(moment);
  }
  const isWorthShowing = ({ kind, start: from, end: to }: Stretch): boolean =>
    (kind !== 'lock' && kind !== 'spin') || to === end || to.time - from.time >= SHORTEST_HOLD_SECONDS;
  return lanes.map(({ stretches }) => stretches.filter(isWorthShowing));
}
