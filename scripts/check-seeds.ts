// Runs the catalogue's facts and job histories under many seeds, so that none holds by luck of timing.
// Usage: npm run check:seeds -- [--seeds N] [PART OF A PATH...]
import { parseArgs } from 'node:util';
import { catalogue, runFromCatalogue } from './checks/catalogue.js';

const { values, positionals } = parseArgs({
  options: { seeds: { type: 'string', default: '20' } },
  allowPositionals: true,
});
const seeds = Array.from({ length: Number(values.seeds) }, (_, index) => index + 1);
const features = catalogue.filter(
  ({ uri }) => positionals.length === 0 || positionals.some((part) => uri.includes(part)),
);
const scenarios = features.flatMap((feature) => feature.scenarios);

let unsound = 0;
for (const scenario of scenarios) {
  const failures: { seed: number; message: string }[] = [];
  for (const seed of seeds) {
    const { failure } = await runFromCatalogue(scenario, { seed, skipWholeSystemGoldens: 'the seed varies' });
    if (failure) failures.push({ seed, message: failure.message });
  }
  if (failures.length === 0) continue;
  unsound++;
  const failedSeeds = failures.map(({ seed }) => seed).join(', ');
  console.log(
    `${scenario.uri}:${scenario.line} "${scenario.name}" fails under seeds ${failedSeeds}\n${failures[0].message}\n`,
  );
}
console.log(
  `${scenarios.length - unsound} of ${scenarios.length} scenarios hold under ${seeds.length} seeds`,
);
process.exitCode = unsound === 0 && scenarios.length > 0 ? 0 : 1;
