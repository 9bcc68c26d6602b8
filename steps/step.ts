import type { StepBlock } from './feature.js';
import type { ParameterValues } from './parameters.js';
import type { World } from './world.js';

/**
 * An `action` sets up, runs or operates the system. A `fault` damages it, and is what `--without-faults` skips.
 * A `fact` checks a claim. A `golden` compares a report with its stored copy.
 */
export type StepKind = 'action' | 'fault' | 'fact' | 'golden';

/** The values of an expression's parameters. One that ends in a colon also gets its doc string or table. */
export type ArgumentsOf<Expression extends string> =
  Expression extends `${string}{${infer Name}}${infer Rest}`
    ? [Name extends keyof ParameterValues ? ParameterValues[Name] : unknown, ...ArgumentsOf<Rest>]
    : Expression extends `${string}:`
      ? [StepBlock]
      : [];

export interface StepNotes {
  /** One or two sentences for the step reference. */
  readonly description: string;
  /** A step that matches, without its keyword. A test checks that it matches this step and no other. */
  readonly example: string;
}

export interface StepDefinition extends StepNotes {
  readonly kind: StepKind;
  /** A Cucumber expression. */
  readonly expression: string;
  run(world: World, values: readonly unknown[]): void | Promise<void>;
}

/** One file's steps, and one section of the step reference. */
export interface Topic {
  readonly title: string;
  readonly steps: readonly StepDefinition[];
}

type Define = <Expression extends string>(
  expression: Expression,
  notes: StepNotes,
  run: (world: World, ...values: ArgumentsOf<Expression>) => void | Promise<void>,
) => StepDefinition;

function definer(kind: StepKind): Define {
  return (expression, notes, run) => ({
    kind,
    expression,
    ...notes,
    run: (world, values) => run(world, ...(values as ArgumentsOf<typeof expression>)),
  });
}

export const action = definer('action');
export const fault = definer('fault');
export const fact = definer('fact');
export const golden = definer('golden');

export const takesBlock = (step: StepDefinition): boolean => step.expression.endsWith(':');

export function valueCount(step: StepDefinition): number {
  const parameters = step.expression.replace(/\\./g, '').match(/\{[^}]*\}/g) ?? [];
  return parameters.length + (takesBlock(step) ? 1 : 0);
}
