import { expect, test } from 'vitest';
import { catalogue, hasStep, runFromCatalogue } from '../scripts/checks/catalogue.js';
import { FalseClaim } from '../src/testbed/false-claim.js';

const withFaults = catalogue
  .flatMap(({ scenarios }) => scenarios)
  .filter((scenario) => hasStep(scenario, 'fault'));

test.each(withFaults.map((scenario) => [`${scenario.uri}:${scenario.line}`, scenario] as const))(
  'without its faults, %s fails on a stated fact',
  async (_, scenario) => {
    const { failure } = await runFromCatalogue(scenario, {
      withoutFaults: true,
      skipGoldens: 'faults are off',
    });
    expect(failure?.kind, failure?.message ?? 'it passed').toBe('fact');
    expect(failure?.cause, failure?.message).toBeInstanceOf(FalseClaim);
  },
);
