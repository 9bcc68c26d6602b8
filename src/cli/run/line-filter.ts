import type { Envelope } from '@cucumber/messages';
import type { Feature, Scenario } from '../../../steps/feature.js';
import type { FeatureFile } from '../../../steps/node/feature-files.js';
import { InputError } from '../../isa/input-error.js';

const NOT_CHOSEN = '@not-on-a-chosen-line';

/** A line chooses the scenario or example row that starts there, or else those that have a step there. */
function scenariosAt({ uri, scenarios }: Feature, line: number): Scenario[] {
  const chosen = scenarios.filter(
    (each) =>
      each.line === line || each.outlineLine === line || each.steps.some((step) => step.line === line),
  );
  if (chosen.length === 0) throw new InputError(`${uri}:${line} is not the line of a scenario or of a step.`);
  return chosen;
}

/** Serves `FILE:LINE`. Cucumber's own filter goes by path, so it would lose a feature that was staged. */
export class LineFilter {
  private readonly wanted = new Map<string, boolean[]>();

  constructor(features: readonly FeatureFile[]) {
    for (const feature of features.filter(({ lines }) => lines.length > 0)) {
      const chosen = new Set(feature.lines.flatMap((line) => scenariosAt(feature, line)));
      this.wanted.set(
        feature.uri,
        feature.scenarios.map((scenario) => chosen.has(scenario)),
      );
    }
  }

  tagExpression(tags: readonly string[]): string {
    return [...tags.map((each) => `(${each})`), `not ${NOT_CHOSEN}`].join(' and ');
  }

  /** Cucumber announces a feature's scenarios in the order of the file. */
  mark({ pickle }: Envelope): void {
    if (pickle && this.wanted.get(pickle.uri)?.shift() === false) {
      pickle.tags = [...pickle.tags, { name: NOT_CHOSEN, astNodeId: pickle.astNodeIds[0] }];
    }
  }
}
