import type { Writable } from 'node:stream';
import { createNarrator } from '../../src/testbed/node/narrator.js';
import type { RunSettings } from '../scenario-run.js';

/** The settings behind `--verbose`. */
export function narration(log: Writable): Pick<RunSettings, 'onStep' | 'onIpl'> {
  const narrator = createNarrator(log);
  return {
    onStep(step, scenario) {
      if (step === scenario.steps[0])
        narrator.say(`Scenario: ${scenario.name} (${scenario.uri}:${scenario.line})`);
      narrator.say(`${step.keyword} ${step.text}`);
    },
    onIpl: (system) => narrator.follow(system),
  };
}
