/** The same images on waitstate and on Hercules, turn about. */
import { relocate, type LoadModule } from '../../src/assembler/index.js';
import { isHerculesInstalled, runHercules } from '../../test/hercules/hercules.js';
import { ROUNDS, type Figure } from '../measure.js';
import { linkMix, offsetOf, runBare, TURNS, type BareRun, type Mix } from '../mixes.js';

const CLOCK_UNITS_PER_SECOND = 4.096e9;
const INTERPRETED_INSTRUCTIONS = 20e6;

/** Hercules' clock is the host's, so the image times itself and start-up is left out. */
async function secondsOnHercules(module: LoadModule, ours: BareRun): Promise<number> {
  const storage = Buffer.from(await runHercules(relocate(module, 0), 0, module.text.length));
  const results = offsetOf(module, 'RESULTS');
  if (!storage.subarray(results).equals(ours.storage.subarray(results))) {
    throw new Error('The two machines computed different results');
  }
  const clock = (label: string): bigint => storage.readBigUInt64BE(offsetOf(module, label));
  return Number(clock('ENDED') - clock('STARTED')) / CLOCK_UNITS_PER_SECOND;
}

export async function* measure(): AsyncIterable<Figure> {
  const hasPeer = isHerculesInstalled();
  if (!hasPeer) console.log('  Hercules is not installed, so there is nothing to compare with.');
  for (const mix of Object.keys(TURNS) as Mix[]) {
    const module = linkMix('bare', mix);
    let [ours, theirs] = [0, 0];
    for (let round = 0; round < ROUNDS; round++) {
      const run = runBare(module);
      ours = Math.max(ours, run.instructions / run.seconds / 1e6);
      if (hasPeer) theirs = Math.max(theirs, run.instructions / (await secondsOnHercules(module, run)) / 1e6);
    }
    const interpreted = runBare(module, Infinity, INTERPRETED_INSTRUCTIONS);
    yield { name: `${mix} mix`, value: ours, unit: 'MIPS' };
    yield {
      name: '  interpreter alone',
      value: interpreted.instructions / interpreted.seconds / 1e6,
      unit: 'MIPS',
    };
    if (!hasPeer) continue;
    yield { name: '  Hercules', value: theirs, unit: 'MIPS' };
    yield {
      name: '  waitstate / Hercules',
      value: ours / theirs,
      unit: 'times',
      atLeast: mix === 'general' ? 1 : 0.5,
    };
  }
}
