import { describe, expect, it } from 'vitest';
import { runJob, startSystem } from '../system.fixture.js';

const ECBS =
  "ONE      DC    F'0'\nTWO      DC    F'0'\nLIST     DC    A(ONE),X'80',AL3(TWO)\nTENTH    DC    F'10'";
const exitPosting = (ecb) => `
         B     PASS
EXIT     LR    2,14
         POST  ${ecb},7
         BR    2`;

describe('WAIT and POST', () => {
  it('does not wait for an ECB that is posted, and keeps its code', () => {
    const body =
      "         POST  ONE,5\n         WAIT  ECB=ONE\n         CLC   ONE,=X'40000005'\n         BNE   FAIL";
    expect(runJob(body, ECBS)).toBe(0);
  });

  it('wakes on one ECB of a list, and clears the wait bit of the other', () => {
    const body = `
         STIMER REAL,EXIT,BINTVL=TENTH
         WAIT  1,ECBLIST=LIST
         TM    ONE,X'C0'
         BNZ   FAIL${exitPosting('TWO')}`;
    expect(runJob(body, ECBS)).toBe(0);
  });

  it('waits for as many ECBs as it was asked to', () => {
    expect(
      runJob(
        `         STIMER REAL,EXIT,BINTVL=TENTH\n         WAIT  2,ECBLIST=LIST${exitPosting('TWO')}`,
        ECBS,
      ),
    ).toBeUndefined();
  });

  it.each([
    ['S101', '         WAIT  3,ECBLIST=LIST'],
    ['S201', "         L     1,16\n         LA    1,X'CC'(,1)\n         WAIT  ECB=(1)"],
    ['S301', "         MVI   ONE,X'80'\n         WAIT  ECB=ONE"],
    ['S102', '         L     1,16\n         POST  (1)'],
    ['S202', "         MVI   ONE,X'80'\n         POST  ONE"],
  ])('abends with %s', (code, body) => {
    expect(runJob(body, ECBS)).toBe(code);
  });
});

describe('STIMER', () => {
  it.each([
    ['BINTVL', "F'250'"],
    ['DINTVL', "C'00000250'"],
    ['TUINTVL', "F'96000'"],
    ['MICVL', "FL8S12'2500000'"],
  ])('waits two and a half seconds by %s', (keyword, constant) => {
    const system = startSystem();
    system.submit(
      'TEST',
      `         STIMER WAIT,${keyword}=TIME`,
      `         DS    0D\nTIME     DC    ${constant}`,
    );
    system.run(2.49);
    expect(system.outcome('TEST')).toBeUndefined();
    system.run(0.05);
    expect(system.outcome('TEST')).toBe(0);
  });

  it('runs a TASK interval down only while the task runs', () => {
    const start = '         STIMER TASK,EXIT,BINTVL=TENTH\n';
    expect(runJob(`${start}         WAIT  ECB=ONE${exitPosting('ONE')}`, ECBS)).toBeUndefined();
    expect(runJob(`${start}POLL     TM    ONE,X'40'\n         BZ    POLL${exitPosting('ONE')}`, ECBS)).toBe(
      0,
    );
  });
});
