import { Analysis, diagnose } from '../../src/analyser/index.js';
import type { Diagnosis } from '../../src/analyser/index.js';
import { decodeDump } from '../../src/dump/index.js';
import type { Dump } from '../../src/dump/index.js';
import type { Incident } from '../../src/search/incidents/index.js';
import { memoryFiles } from '../../src/testbed/files.js';
import { parseFeature } from '../../steps/feature.js';
import { StepMatcher } from '../../steps/matcher.js';
import { runScenario } from '../../steps/runner.js';
import { BUILT_IN_STEPS } from '../../steps/table.js';

const matcher = new StepMatcher(BUILT_IN_STEPS);

/** Runs a feature's first scenario, and gives the dump file that its operator took. */
export async function dumpOf(feature: string, seed?: number): Promise<Uint8Array> {
  const [scenario] = parseFeature(feature, 'incident.feature').scenarios;
  const { failure, world } = await runScenario(scenario, matcher, { files: memoryFiles(), seed });
  if (failure || !world.lastDump) throw new Error(`${failure?.message ?? 'No dump was taken'}\n${feature}`);
  return world.lastDump;
}

export interface Marks {
  readonly dump: Dump;
  readonly diagnosis: Diagnosis;
  /** Both the symptom and the root cause. */
  readonly right: boolean;
  /** A cause was named, and it is not the true one. */
  readonly wrongCause: boolean;
  readonly accusesHealthy: boolean;
  readonly rightCulprit: boolean;
}

/** The diagnosis sees the dump file and nothing else. */
export async function mark({ feature, seed, truth }: Incident): Promise<Marks> {
  const dump = decodeDump(await dumpOf(feature, seed));
  const diagnosis = diagnose(new Analysis(dump));
  const { symptom, cause, culprit } = diagnosis;
  return {
    dump,
    diagnosis,
    right: symptom === truth.symptom && cause === truth.cause,
    wrongCause: cause !== truth.cause && cause !== 'unknown',
    accusesHealthy: truth.symptom === 'healthy' && symptom !== 'healthy',
    rightCulprit:
      truth.culprits.length === 0
        ? culprit.job === null
        : truth.culprits.some(({ job }) => job === culprit.job),
  };
}
