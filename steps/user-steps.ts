import { InputError } from '../src/isa/input-error.js';
import type { Testbed } from '../src/testbed/testbed.js';
import type { ArgumentsOf, StepDefinition, StepKind } from './step.js';

/** What a user's step gets as `this`. It lasts for one scenario. */
export interface StepContext {
  readonly system: Testbed;
}

export type DefineStep = <Expression extends string>(
  expression: Expression,
  run: (this: StepContext, ...values: ArgumentsOf<Expression>) => unknown,
) => void;

/** What the default export of a `--steps` file receives. */
export interface StepApi {
  readonly Given: DefineStep;
  readonly When: DefineStep;
  readonly Then: DefineStep;
  /** Defines a step that `--without-faults` skips. */
  readonly Fault: DefineStep;
}

export function collectUserSteps(define: (api: StepApi) => void): StepDefinition[] {
  const steps: StepDefinition[] = [];
  const definer =
    (kind: StepKind): DefineStep =>
    (expression, run) => {
      if (typeof expression !== 'string' || typeof run !== 'function') {
        throw new InputError('A step is defined by a Cucumber expression, as a string, and a function.');
      }
      steps.push({
        kind,
        expression,
        description: '',
        example: expression,
        async run(world, values) {
          await run.apply(world, values as ArgumentsOf<typeof expression>);
        },
      });
    };
  define({
    Given: definer('action'),
    When: definer('action'),
    Then: definer('fact'),
    Fault: definer('fault'),
  });
  return steps;
}
