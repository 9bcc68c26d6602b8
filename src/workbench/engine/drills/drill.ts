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
import type { Bench } from '../bench.js';
import { hintsFor } from './hints.js';

const inWords = (name: string): string => name.replaceAll('-', ' ');
const choices = (meanings: Readonly<Record<string, string>>): Choice[] =>
  Object.entries(meanings).map(([value, meaning]) => ({ value, meaning }));

/** An incident, and its answer, which stays here until the learner has given theirs. */
export class Drill {
  private constructor(
    private readonly incident: Incident,
    private readonly bench: Bench,
    private readonly hints: readonly Hint['content'][],
    private readonly diagnosis: Diagnosis,
  ) {}

  static async start({ seed, level }: DrillId, bench: Bench): Promise<Drill> {
    const incident = generateIncident(seed, { level });
    const [scenario] = parseFeature(incident.feature, 'drill.feature').scenarios;
    const { failure, world } = await bench.run(scenario, { files: memoryFiles(), isSealed: true });
    if (failure) throw new InputError(`This drill could not be set up. ${failure.message}`);
    const analysis = world.system.live.analyse();
    return new Drill(incident, bench, hintsFor(analysis, incident.truth.symptom), diagnose(analysis));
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

    const { system } = this.bench;
    system.isSealed = false;
    system.travel({ to: 'fault' });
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
    };
  }
}
