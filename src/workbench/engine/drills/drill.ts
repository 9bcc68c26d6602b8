import { parseFeature } from '../../../../steps/feature.js';
import { CAUSES, diagnose, SYMPTOMS, type Diagnosis } from '../../../analyser/index.js';
import { InputError } from '../../../isa/input-error.js';
import { generateIncident, type Incident } from '../../../search/incidents/index.js';
import { memoryFiles } from '../../../testbed/files.js';
import type {
  Choice,
  DrillAnswer,
  DrillBrief,
  DrillId,
  DrillMarks,
  Hint,
} from '../../protocol/activities.js';
import { inWords } from '../../protocol/words.js';
import type { Bench } from '../bench.js';
import type { Pacer } from '../pacer.js';
import { storyOf } from '../views/timeline.js';
import type { Checkpoint } from '../time/recording.js';
import { hintsFor } from './hints.js';

const REPLAY = { pauseMs: 700, mostStops: 10 };
const choices = (meanings: Readonly<Record<string, string>>): Choice[] =>
  Object.entries(meanings).map(([value, meaning]) => ({ value, meaning }));

/** An incident, and its answer, which stays here until the learner has given theirs. */
export class Drill {
  private constructor(
    private readonly incident: Incident,
    private readonly bench: Bench,
    private readonly hints: readonly Hint['content'][],
    private readonly diagnosis: Diagnosis,
    /** Where the incident ended, and the learner came in. */
    private readonly handOver: Checkpoint,
  ) {}

  static async start({ seed, level }: DrillId, bench: Bench): Promise<Drill> {
    const incident = generateIncident(seed, { level });
    const [scenario] = parseFeature(incident.feature, 'drill.feature').scenarios;
    const { failure, world } = await bench.run(scenario, { files: memoryFiles(), isSealed: true });
    if (failure) throw new InputError(`This drill could not be set up. ${failure.message}`);
    const analysis = world.system.live.analyse();
    return new Drill(
      incident,
      bench,
      hintsFor(analysis, incident.truth.symptom),
      diagnose(analysis),
      bench.system.recording.last,
    );
  }

  get brief(): DrillBrief {
    const causes = choices(CAUSES).filter(({ value }) => value !== 'unknown' && value !== 'none');
    return {
      complaint: this.incident.complaint,
      symptoms: choices(SYMPTOMS),
      causes: [
        { value: 'none', meaning: CAUSES.none },
        ...causes.sort((a, b) => a.value.localeCompare(b.value)),
      ],
    };
  }

  hint(index: number): Hint {
    const last = this.hints.length - 1;
    return { content: this.hints[Math.min(index, last)], isLast: index >= last };
  }

  /** Marks against how the incident was made, not against the analyser's opinion, and opens what was withheld. */
  mark({ symptom, cause, culprit }: DrillAnswer): DrillMarks {
    const { truth, feature } = this.incident;
    const named = culprit
      .trim()
      .toUpperCase()
      .replace(/^(NONE|NOBODY)$|\+.*/, '');
    const isCulprit =
      truth.culprits.length === 0
        ? named === ''
        : truth.culprits.some(({ job, module }) => named === job || named === module);
    const culprits = truth.culprits.map(({ job, module }) => `${job} (${module})`).join(' or ');

    this.bench.system.isSealed = false;
    this.bench.publish();
    return {
      parts: [
        {
          name: 'symptom',
          given: inWords(symptom),
          truth: inWords(truth.symptom),
          isRight: symptom === truth.symptom,
        },
        { name: 'cause', given: inWords(cause), truth: inWords(truth.cause), isRight: cause === truth.cause },
        { name: 'culprit', given: named || 'no job', truth: culprits || 'no job', isRight: isCulprit },
      ],
      story: truth.explanation,
      evidence: this.diagnosis.evidence,
      feature,
      checkpoint: this.handOver.id,
    };
  }

  /** Plays the incident, one event at a time, from the moment that the trouble began. */
  async replay(pacer: Pacer): Promise<void> {
    const { system } = this.bench;
    const [start, end] = [this.onset(), this.handOver.instruction];
    const events = storyOf(system.recording).filter(
      ({ kind, moment }) => kind !== 'signal' && moment.instruction > start && moment.instruction < end,
    );
    const stride = Math.ceil(events.length / REPLAY.mostStops);
    const stops = events.filter((_, index) => index % stride === 0).map(({ moment }) => moment.instruction);
    for (const instruction of [start, ...new Set(stops)]) {
      system.travel({ to: 'instruction', instruction });
      this.bench.publish();
      await pacer.rest(REPLAY.pauseMs);
    }
    system.travel({ to: 'checkpoint', checkpoint: this.handOver.id });
  }

  /** The injected fault. A program's own bug has none, and begins when the program is loaded. */
  private onset(): number {
    const { firstFault, entries, first } = this.bench.system.recording;
    const { culprits } = this.incident.truth;
    const loading = entries.find(
      ({ happening }) =>
        happening.kind === 'program-loaded' && culprits.some(({ job }) => job === happening.job),
    );
    return (firstFault ?? loading?.moment ?? first).instruction;
  }
}
