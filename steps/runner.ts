import type { PlannedStep, Scenario } from './feature.js';
import type { StepMatcher } from './matcher.js';
import { ScenarioRun, StepFailure, type RunSettings, type ScenarioReport } from './scenario-run.js';
import type { StepKind } from './step.js';
import type { World } from './world.js';

export interface StepResult {
  readonly step: PlannedStep;
  readonly kind?: StepKind;
  /** `skipped` by a setting, with the reason in `message`; `not-run` because an earlier step failed. */
  readonly status: 'passed' | 'failed' | 'skipped' | 'not-run';
  readonly message?: string;
}

export interface ScenarioResult extends ScenarioReport {
  readonly steps: readonly StepResult[];
  readonly failure?: StepFailure;
  /** The system as the scenario left it. */
  readonly world: World;
}

/**
 * Runs a scenario without Cucumber or Node. Give `settings.betweenSlices` to keep a page alive during a long run,
 * or drive a `ScenarioRun` yourself to go one step at a time.
 */
export async function runScenario(
  scenario: Scenario,
  matcher: StepMatcher,
  settings: RunSettings,
  afterStep?: (result: StepResult, world: World) => void,
): Promise<ScenarioResult> {
  const run = new ScenarioRun(scenario, matcher, settings);
  const steps: StepResult[] = [];
  let failure: StepFailure | undefined;
  for (const step of scenario.steps) {
    const kind = matcher.matches(step.text)[0]?.definition.kind;
    let result: StepResult = { step, kind, status: 'not-run' };
    try {
      if (!failure) {
        const skippedBecause = await run.nextStep();
        result = { step, kind, status: skippedBecause ? 'skipped' : 'passed', message: skippedBecause };
      }
    } catch (error) {
      if (!(error instanceof StepFailure)) throw error;
      failure = error;
      result = { step, kind, status: 'failed', message: error.message };
    }
    steps.push(result);
    afterStep?.(result, run.world);
  }
  return { ...run.finish(), steps, failure, world: run.world };
}
