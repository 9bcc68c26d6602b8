import { describe, expect, it } from 'vitest';
import { expectRegister as is, runMain } from '../programs/programs.fixture.js';
import { clockUnits } from './clock.js';
import { packedDate } from './time-of-day.js';

describe('the date', () => {
  const clockOn = (day: string): bigint => clockUnits((Date.parse(day) - Date.parse('1900-01-01')) * 1000);

  it.each([
    ['1900-03-01', 0x0000060f],
    ['1983-01-03', 0x0083003f],
    ['1984-12-31', 0x0084366f],
    ['2000-03-01', 0x0100061f],
  ])('of %s', (day, packed) => {
    expect(packedDate(clockOn(day))).toBe(packed);
  });
});

describe('TIME, two seconds after an IPL at 09:00 on 2 January 1983', () => {
  const after = (body: string) => runMain(`STIMER WAIT,BINTVL=T; ${body}`, "T: DC F'200'; D: DS D").result;

  it.each([
    ['DEC', 'SRL 0,8', "X'090002'"],
    ['BIN', "SRDL 0,32; D 0,=F'100'; LR 0,1", 32_402],
    ['TU', "SRDL 0,32; D 0,=F'38400'; LR 0,1", 32_402],
    ['MIC,D', "LM 0,1,D; SRDL 0,12; D 0,=F'1000000'; LR 0,1", 32_402],
  ])('%s', (unit, toSeconds, expected) => {
    expect(after(`TIME ${unit}; ${is(1, "X'0083002F'")}; ${toSeconds}; ${is(0, expected)}`)).toBe(0);
  });

  it('refuses to store where its caller may not', () => {
    expect(after('TIME STCK,2048')).toBe('S10B');
  });
});
