import { describe, expect, it } from 'vitest';
import { createDump, openDump } from '../../dump/index.js';
import { DISTURBANCES, LISTING } from '../../dump/printed/listing.fixture.js';
import { Analysis } from '../analysis.js';
import { imageOf } from '../image.fixture.js';
import { diagnose } from './diagnose.js';

/** A printed dump of a program whose statement FAIL had a program check. */
function abend(
  code: number,
  statements: string,
  registers: Record<number, number> = {},
  length = 4,
  at?: number,
) {
  const image = imageOf(` ORG IMAGE+X'800'\n${statements}`);
  const gr = Array.from({ length: 16 }, (_, number) => registers[number] ?? 0);
  const isNullified = code === 0x11;
  const psw = { high: 0x078d0000, low: (at ?? image.at.FAIL) + (isNullified ? 0 : length) };
  const error = {
    completionCode: (0xc0 + (isNullified ? 4 : code)) << 12,
    psw,
    gr,
    instructionLength: length,
    interruptionCode: code,
  };
  const pages = [{ ...image.dump.page('absolute', 0), space: 'common' as const, address: 0 }];
  const modules = [{ name: 'PROGRAM', address: 0x800, length: 0x100 }];
  return diagnose(
    new Analysis(
      createDump({
        kind: 'listing',
        title: '',
        time: 0n,
        job: 'JOB1',
        error,
        modules,
        processors: [],
        pages,
      }),
    ),
  );
}

describe('the bad operand', () => {
  it.each([
    [
      7,
      "FAIL AP A,B\nA DC X'12AC'\nB DC P'1'",
      {},
      6,
      "operand 1 at 000806 holds X'12AC', which is not packed decimal",
    ],
    [
      7,
      "FAIL ZAP A,B\nA DC X'FFFF'\nB DC X'0012'",
      {},
      6,
      "operand 2 at 000808 holds X'0012', which is not packed decimal",
    ],
    [
      7,
      "FAIL CVB 1,A\n DS F\nA DC XL8'00'",
      {},
      4,
      "operand 2 at 000808 holds X'0000000000000000', which is not packed decimal",
    ],
    [
      7,
      "FAIL EX 2,ADD\nADD AP A(0),B\nA DC X'01234F'\nB DC C' '",
      { 2: 0x20 },
      4,
      "operand 2 at 00080D holds X'40', which is not packed decimal",
    ],
    [
      4,
      'FAIL ST 2,16(3,4)',
      { 3: 4 },
      4,
      'operand 2 at 000014 is a store into low storage (R4 is 00000000 and R3 is 00000004)',
    ],
    [
      0x11,
      'FAIL MVC 0(4,5),0(6)',
      { 5: 0x500000, 6: 0x800 },
      6,
      'operand 1 at 500000 is outside the storage that was dumped (R5 is 00500000)',
    ],
    [9, "FAIL D 2,ZERO\nZERO DC F'0'", {}, 4, 'operand 2 at 000804 is a divisor of zero'],
    [9, 'FAIL DR 2,7', {}, 2, 'the divisor in R7 is zero'],
    [11, "FAIL DP A,B\nA DC PL4'9'\nB DC P'0'", {}, 6, 'operand 2 at 00080A is a divisor of zero'],
    [6, "FAIL DC X'1C35'", {}, 2, 'it needs an even register, and R3 is odd'],
    [
      1,
      "FAIL DC C'ABCDEF'",
      {},
      6,
      expect.stringContaining("the text 'ABCDEF': either data has overlaid the code"),
    ],
    [1, "FAIL DC H'0'", {}, 2, "X'0000' is not an instruction"],
  ])('of code %i in %j', (code, statements, registers, length, reason) => {
    expect(abend(code, statements, registers, length)).toMatchObject({
      symptom: 'abend',
      cause: 'program-check',
      culprit: { job: 'JOB1', module: 'PROGRAM', offset: 0 },
      abend: { badOperand: { reason } },
    });
  });

  it('blames the caller for a branch to zero', () => {
    expect(abend(1, ' SR 15,15\n BALR 14,15', { 14: 0x40000804 }, 2, 0).culprit).toEqual({
      job: 'JOB1',
      module: 'PROGRAM',
      offset: 2,
    });
  });
});

it.each(Object.entries(DISTURBANCES))('diagnoses a listing %s', (_name, disturb) => {
  const { culprit, summary } = diagnose(new Analysis(openDump(new TextEncoder().encode(disturb(LISTING)))));
  expect(culprit).toEqual({ job: 'PAYJOB', module: 'ADDUP', offset: 0x12 });
  expect(summary).toBe(
    'Job PAYJOB abended S0C7 at ADDUP+12: a data exception. The failing instruction is AP 66(4,12),70(3,12). ' +
      "Operand 2 at 0A5F9C holds X'404040', which is not packed decimal.",
  );
});

it('blames the call, when a listing shows an abend inside a service', () => {
  const text = LISTING.replace('= 0C7', '= 013').replace(
    /078D0000 000A5F68.*/,
    '075C1000 00D5A3F2  ILC 2  INTC 000D',
  );
  expect(diagnose(new Analysis(openDump(new TextEncoder().encode(text))))).toMatchObject({
    cause: 'system-abend',
    culprit: { job: 'PAYJOB', module: 'ADDUP', offset: 0xe },
  });
});
