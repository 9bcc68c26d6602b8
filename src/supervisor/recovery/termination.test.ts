import { describe, expect, it } from 'vitest';
import { enterCommand } from '../index.js';
import { retryingExit, runProgram } from './recovery.fixture.js';

const attach = (operands: string) => `
         LA    1,CHILD
         IDENTIFY EP=CHILD,ENTRY=(1)
         ATTACH EP=CHILD${operands}
         ST    1,TASK`;
const child = (body: string) => `
TASK     DS    A
ENDED    DC    F'0'
READY    DC    F'0'
NEVER    DC    F'0'
CHILD    L     12,ABASE-CHILD(,15)
${body}
         SR    15,15
         SVC   3
ABASE    DC    A(TEST)
         USING TOLD,15
TOLD     TM    SDWAERRD-SDWA(1),SDWACLUP
         BZR   14
         WTO   'CLEANING UP'
         BR    14
         DROP  15`;
const SLEEPER = child('         ESTAE TOLD,TERM=YES\n         POST  READY\n         WAIT  ECB=NEVER');
const cleanups = (shown: string[]) => shown.filter((line) => line.includes('CLEANING UP')).length;

describe('a subtask', () => {
  it('posts its abend code, and its parent goes on', () => {
    const body = `${attach(',ECB=ENDED')}
         WAIT  ECB=ENDED
         DETACH TASK
         CLC   ENDED,=X'40000007'
         BNE   FAIL`;
    expect(runProgram(body, child('         ABEND 7')).result).toBe(0);
  });

  it('has its end told to an ETXR exit', () => {
    const data = `${child('         WAIT  ECB=READY')}
ETXR     L     12,ABASE2-ETXR(,15)
         C     1,TASK
         BNER  14
         POST  ENDED
         BR    14
ABASE2   DC    A(TEST)`;
    const body = `${attach(',ETXR=ETXR')}
         POST  READY
         WAIT  ECB=ENDED
         DETACH TASK`;
    expect(runProgram(body, data).result).toBe(0);
  });

  it('takes the whole step down with ABEND STEP, past any retry', () => {
    const body = `         ESTAE EXIT\n         ESTAE TOLD,TERM=YES${attach('')}\n         WAIT  ECB=NEVER\nRETRY    DS    0H`;
    const { result, shown } = runProgram(body, child('         ABEND 7,,STEP') + retryingExit('EXIT'));
    expect([result, cleanups(shown)]).toEqual(['U0007', 1]);
  });

  it.each([
    ['abends', '         ABEND 3', 'U0003'],
    ['returns without a DETACH', '', 'SA03'],
    ['detaches it', '         DETACH TASK', 0],
    ['detaches it with STAE=YES', '         DETACH TASK,STAE=YES', 0],
  ])('cleans up when its parent %s', (_, ending, outcome) => {
    const { result, shown } = runProgram(
      `${attach(',ECB=ENDED')}\n         WAIT  ECB=READY\n${ending}`,
      SLEEPER,
    );
    expect([result, cleanups(shown)]).toEqual([outcome, 1]);
  });
});

describe('CANCEL', () => {
  function cancel(body: string, data: string, times = 1) {
    const system = runProgram(body, data);
    for (let count = 0; count < times; count++) {
      enterCommand(system.machine, 'C TEST');
      system.run(0.2);
    }
    return system;
  }

  it('passes over an exit without TERM=YES', () => {
    const system = cancel('         ESTAE EXIT\nRETRY    B     RETRY', retryingExit('EXIT'));
    expect([system.outcome('TEST'), system.eventsOf('recovery-entered')]).toEqual(['S222', []]);
  });

  it('ends a job whose exit is looping', () => {
    expect(cancel('         ESTAE EXIT\n         ABEND 1', 'EXIT     BR    15').outcome('TEST')).toBe('S222');
  });

  it('must be given again when a termination exit loops', () => {
    const body = '         ESTAE EXIT,TERM=YES\n         B     *';
    expect([1, 2].map((times) => cancel(body, 'EXIT     BR    15', times).outcome('TEST'))).toEqual([
      undefined,
      'S222',
    ]);
  });

  it('keeps its code when a termination exit fails', () => {
    expect(
      cancel('         ESTAE EXIT,TERM=YES\n         B     *', "EXIT     DC    H'0'").outcome('TEST'),
    ).toBe('S222');
  });
});

it('ends the address space when exits that fail have used up its LSQA', () => {
  const data = `
EXIT     LR    10,15
         USING EXIT,10
         ESTAE EXIT
         DC    H'0'`;
  const system = runProgram('         ESTAE EXIT\n         ABEND 1', data);
  system.run(30);
  expect(system.outcome('TEST')).toBe('S40D');
});
