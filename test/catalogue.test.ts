import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { catalogue, entriesOf, hasStep, runFromCatalogue } from '../scripts/checks/catalogue.js';
import { filesBelow, relativePath } from '../src/testbed/node/files.js';
import { packageRoot } from '../src/testbed/node/package.js';

describe.each(catalogue.map((feature) => [feature.uri, feature] as const))('%s', (uri, feature) => {
  const used: string[] = [];

  test.each(feature.scenarios.map((scenario) => [scenario.name, scenario] as const))(
    '%s',
    async (_, scenario) => {
      const { failure, goldensUsed } = await runFromCatalogue(scenario);
      used.push(...goldensUsed);
      expect(failure?.message).toBeUndefined();
    },
  );

  test('keeps the conventions', () => {
    const family = `@${uri.split('/')[1]}`;
    expect(feature.description.length, 'a few opening sentences').toBeGreaterThan(150);
    for (const scenario of feature.scenarios) {
      expect(scenario.tags, scenario.name).toContain(family);
      expect(entriesOf(scenario), `the @entry-N tag of ${scenario.name}`).not.toEqual([]);
      expect(hasStep(scenario, 'fact'), `a fact in ${scenario.name}`).toBe(true);
    }
    expect(
      feature.scenarios.some((scenario) => hasStep(scenario, 'golden')),
      'a golden',
    ).toBe(true);
  });

  test('has no golden that nothing uses', ({ skip }) => {
    if (used.length === 0) skip('its scenarios were not run');
    const folder = join(packageRoot(), uri.replace(/^features/, 'golden').replace(/\.feature$/, ''));
    const stored = filesBelow(folder).map((file) => relativePath(packageRoot(), file));
    expect(stored.filter((file) => !used.includes(file))).toEqual([]);
  });
});
