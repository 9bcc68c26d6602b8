import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '../../isa/input-error.js';
import { parseToken, SWITCH_KINDS, tokenOf, type Schedule } from './schedule.js';
import { shrink } from './shrink.js';

const switches = fc.record({
  kind: fc.constantFrom(...SWITCH_KINDS),
  module: fc.stringMatching(/^[A-Z@#$][A-Z0-9@#$]{0,7}$/),
  offset: fc.nat(0xff_ffff),
  pass: fc.integer({ min: 1, max: 1e6 }),
});

test('a token reads back as its schedule, and needs no quoting', () => {
  const schedules = fc.record({
    order: fc.shuffledSubarray([0, 1, 2, 3], { minLength: 1 }),
    switches: fc.array(switches),
  });
  const holds = (schedule: Schedule): void => {
    expect(tokenOf(schedule)).toMatch(/^[\w%+:.]+$/);
    expect(parseToken(tokenOf(schedule))).toEqual(schedule);
  };
  fc.assert(fc.property(schedules, holds), { seed: 1 });
});

test.each([
  '',
  'v1',
  'v1:00',
  'v1:01:',
  'v1:01:jump.A+0.1',
  'v1:01:switch.A+0.0',
  'v1:01:switch.%FF+0.1',
  'v2:01',
])('the token "%s" is refused', (token) => expect(() => parseToken(token)).toThrow(InputError));

test('shrinking keeps only the switches that matter, at the earliest pass that fails', async () => {
  const fails = ({ switches: left }: Schedule): Promise<boolean> =>
    Promise.resolve(left.some(({ module, pass }) => module === 'B' && pass >= 2));
  const shrunk = await shrink(parseToken('v1:01:switch.A+0.1:switch.B+4.900:delay.C+8.1'), fails);
  expect(tokenOf(shrunk)).toBe('v1:01:switch.B+4.2');
});
