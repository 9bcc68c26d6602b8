import type { Feature } from '../../../steps/feature.js';
import { featureSlug, homeOf } from '../../../steps/locations.js';
import type { StepMatcher } from '../../../steps/matcher.js';
import { takesBlock } from '../../../steps/step.js';
import { InputError } from '../../isa/input-error.js';
import { joinPath } from '../../testbed/files.js';

export function goldenFolderOf({ uri }: Feature, catalogue: string | undefined): string {
  const home = homeOf(uri, catalogue);
  return joinPath(home, 'golden', featureSlug(uri, home));
}

/** Case counts as the same, because it does on some disks. */
export function refuseSharedGoldens(
  features: readonly Feature[],
  matcher: StepMatcher,
  catalogue?: string,
): void {
  const owners = new Map<string, string>();
  for (const feature of features) {
    const steps = feature.scenarios.flatMap((scenario) => scenario.steps);
    if (!steps.some(({ text }) => matcher.matches(text)[0]?.definition.kind === 'golden')) continue;
    const folder = goldenFolderOf(feature, catalogue);
    const owner = owners.get(folder.toLowerCase());
    if (owner)
      throw new InputError(`${owner} and ${feature.uri} would share the goldens in ${folder}. Rename one.`);
    owners.set(folder.toLowerCase(), feature.uri);
  }
}

/** Cucumber would blame the step's definition for a doc string that is missing or out of place. */
export function refuseMisplacedBlocks(features: readonly Feature[], matcher: StepMatcher): void {
  for (const { uri, steps } of features.flatMap((feature) => feature.scenarios)) {
    for (const step of steps) {
      const [match] = matcher.matches(step.text);
      if (!match || takesBlock(match.definition) === (step.block !== undefined)) continue;
      try {
        matcher.match(step);
      } catch (error) {
        throw new InputError(`${uri}:${step.line}: ${(error as Error).message}`);
      }
    }
  }
}
