import { memoryFiles } from '../src/testbed/files.js';
import { parseFeature } from './feature.js';
import { StepMatcher } from './matcher.js';
import { runScenario, type ScenarioResult } from './runner.js';
import type { RunSettings } from './scenario-run.js';
import { BUILT_IN_STEPS } from './table.js';

export const matcher = new StepMatcher(BUILT_IN_STEPS);

/** A program with the usual entry and exit around these statements. It starts a step, for a scenario to include. */
export function program(name: string, body: string, data = ''): string {
  const entry = [`${name.padEnd(8)} CSECT`, ' YREGS', ' SAVE (14,12)', ' LR R10,R15', ` USING ${name},R10`];
  const source = [...entry, body, 'DONE RETURN (14,12),RC=0', data, ' LTORG', ' END'].join('\n');
  return `Given the program "${name}":\n"""\n${source}\n"""\n`;
}

/** Runs these steps as the one scenario of `features/t.feature`, in which the first is on line 3. */
export function play(steps: string, settings: Partial<RunSettings> = {}): Promise<ScenarioResult> {
  const [scenario] = parseFeature(
    `Feature: T\nScenario: S\n${steps.trimStart()}`,
    'features/t.feature',
  ).scenarios;
  return runScenario(scenario, matcher, { files: memoryFiles(), ...settings });
}

/** The message of the step that failed, or undefined. */
export async function failureOf(steps: string, settings?: Partial<RunSettings>): Promise<string | undefined> {
  return (await play(steps, settings)).failure?.message;
}
