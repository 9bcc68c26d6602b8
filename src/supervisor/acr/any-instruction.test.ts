import { expect, it } from 'vitest';
import { sweep } from './any-instruction.fixture.js';

/** RECOVERY_STRIDE=1 tries every instruction, which takes some minutes. */
const stride = Number(process.env.RECOVERY_STRIDE ?? 5003);

it.each([
  ['check-stop', 2],
  ['check-stop', 4],
  ['processing damage', 1],
  ['system recovery', 2],
] as const)(
  'survives %s on %i processors, wherever it strikes',
  (fault, processors) => {
    const { places, findings } = sweep({ fault, processors, seed: processors, stride, visits: 1 });
    expect(findings).toEqual([]);
    expect(places).toBeGreaterThan(8);
  },
  1_200_000,
);
