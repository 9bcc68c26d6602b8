import { expect, test } from 'vitest';
import { catalogue, hasStep, runFromCatalogue } from '../scripts/checks/catalogue.js';
import { Testbed } from '../src/index.js';

/** More than a page, and no multiple of one, so that every offset within a page changes too. */
const nucleusPadding = 0x1238;

test('padding moves the nucleus', () => {
  const [plain, padded] = [Testbed.ipl(), Testbed.ipl({ nucleusPadding })];
  for (const place of ['IEAVELK', 'CVT', 'LOCK(SALLOC)']) {
    expect(padded.addressOf(place) - plain.addressOf(place)).toBe(nucleusPadding);
  }
  expect(padded.report('trace table', 'raw')).not.toBe(plain.report('trace table', 'raw'));
});

const withSymbolicGoldens = catalogue
  .flatMap(({ scenarios }) => scenarios)
  .filter(
    (scenario) =>
      hasStep(scenario, 'golden') && !scenario.steps.some(({ text }) => text.startsWith('the raw ')),
  );

test.each(withSymbolicGoldens.map((scenario) => [`${scenario.uri}:${scenario.line}`, scenario] as const))(
  'no golden of %s changes when the nucleus moves',
  async (_, scenario) => {
    const { failure } = await runFromCatalogue(scenario, { nucleusPadding });
    expect(failure?.message).toBeUndefined();
  },
);
