import { expect, test } from 'vitest';
import { matcher } from './scenario.fixture.js';
import { valueCount, takesBlock } from './step.js';
import { BUILT_IN_STEPS } from './table.js';

test('each example matches its own step and no other', () => {
  for (const step of BUILT_IN_STEPS) {
    const matches = matcher.matches(step.example);
    expect(
      matches.map(({ definition }) => definition.expression),
      step.example,
    ).toEqual([step.expression]);
    expect(matches[0].values.length + Number(takesBlock(step))).toBe(valueCount(step));
  }
});

const valuesOf = (text: string): readonly unknown[] => matcher.match({ text }).values;

test.each([
  ['a system with 1 processor', [1]],
  ['a system with 1 processors', [1]],
  ['the system runs for 1 second', [1]],
  ['the system runs for 2.5 seconds', [2.5]],
  ['the system runs for 250 milliseconds', [0.25]],
  ['the system runs for 2 minutes', [120]],
  ['job "A" abends with s0c4', ['A', 'S0C4']],
  ['job "A" abends with U100', ['A', 'U0100']],
  [`"P.T" is overlaid with "C'A, B'"`, ['P.T', "C'A, B'"]],
  [
    'the system runs until "P.L" is reached on processor 1 for the 21st time',
    ['P.L', { pass: 21, processor: 1 }],
  ],
  ['the system runs until "P.L" is reached for the third time by job "J"', ['P.L', { pass: 3, job: 'J' }]],
])('%s', (text, values) => {
  expect(valuesOf(text)).toEqual(values);
});

test("a job's options come in any order, and its PARM is not mistaken for one", () => {
  expect(valuesOf('job "J" runs "P" on processor 1 authorized')[2]).toEqual({
    asSrb: false,
    authorized: true,
    processor: 1,
  });
  expect(
    valuesOf('job "J" runs "P" with parm "authorized on processor 3" and a wait limit of 1 minute')[2],
  ).toEqual({
    asSrb: false,
    authorized: false,
    parm: 'authorized on processor 3',
    waitLimit: 60,
  });
});

test('an unknown step is answered with the nearest', () => {
  expect(() => valuesOf('processor 3 check stops')).toThrow(
    /The nearest are:\n {2}processor 1 check-stops\n/,
  );
});
