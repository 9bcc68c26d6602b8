import { describe, expect, it } from 'vitest';
import { expectRegister as is, routine, runMain, source } from '../programs/programs.fixture.js';

const DATA = "ECB: DC F'0'; ECB2: DC F'0'; TCB: DC F'0'; TCB2: DC F'0'; TICK: DC F'5'; WORD: DC 4F'0'";
const SEVEN = source('SEVEN: CSECT; LA 15,7; BR 14; END');
const BAD = source("BAD: CSECT; DC H'0'; END");
const SLEEPER = routine('SLEEPER', 'WAIT ECB=NEVER', "NEVER: DC F'0'");
/** Adds 1 to the word that R1 points to, every hundredth of a second. */
const TICKER = routine(
  'TICKER',
  'LR 5,1; AGAIN: L 2,0(,5); LA 2,1(,2); ST 2,0(,5); STIMER WAIT,BINTVL=T; B AGAIN',
  "T: DC F'1'",
);
const PAUSE = 'STIMER WAIT,BINTVL=TICK';
const run = (body: string, others = {}, data = '', request = {}) =>
  runMain(body, `${DATA}; ${data}`, { SEVEN, BAD, SLEEPER, TICKER, ...others }, request);
const toEnd = (operands: string): string => `ATTACH ECB=ECB,${operands}; ST 1,TCB; WAIT ECB=ECB; DETACH TCB`;
const posted = (code: string): string => `L 2,ECB; ${is(2, `X'40${code}'`)}`;

describe('ATTACH', () => {
  it.each([
    ['SEVEN', '000007'],
    ['BAD', '0C1000'],
    ['NOSUCH', '806000'],
  ])('posts the end of %s with %s, and the parent lives', (name, code) => {
    expect(run(`${toEnd(`EP=${name}`)}; ${posted(code)}`).result).toBe(0);
  });

  it("passes the parameter list and frees the subtask's module", () => {
    const STORE = routine('STORE', "L 2,0(,1); MVC 0(4,2),=F'9'");
    const { result, deletions } = run(`${toEnd('EP=STORE,PARAM=(WORD)')}; L 15,WORD; B DONE`, { STORE });
    expect([result, deletions]).toEqual([9, ['STORE']]);
  });

  it('runs the end-of-task exit with the TCB in R1', () => {
    const exit = 'EXIT: LR 11,14; ST 1,TCB2; DETACH TCB2; POST ECB2; BR 11';
    expect(run('ATTACH EP=SEVEN,ETXR=EXIT; LR 5,1; WAIT ECB=ECB2; C 5,TCB2; BNE FAIL', {}, exit).result).toBe(
      0,
    );
  });

  it.each(['ESTAI', 'STAI'])('gives the subtask a %s exit', (kind) => {
    const exit = 'EXIT: L 2,0(,1); MVC 0(4,2),4(1); SR 15,15; BR 14';
    const check = `L 2,WORD; LA 2,0(,2); ${is(2, "X'0C1000'")}`;
    expect(run(`${toEnd(`EP=BAD,${kind}=(EXIT,WORD)`)}; ${check}`, {}, exit).result).toBe(0);
  });

  it.each([
    ['SZERO=YES', 0, 0],
    ['SZERO=NO', 0, 'S30A'],
    ['SHSPV=5', 5, 0],
    ['SZERO=YES', 5, 'S30A'],
  ])("with %s leaves the subtask's subpool %i to the parent or frees it", (option, subpool, outcome) => {
    const GET = routine('GET', `L 2,0(,1); GETMAIN R,LV=8,SP=${subpool}; ST 1,0(,2)`);
    const { result } = run(
      `${toEnd(`EP=GET,PARAM=(WORD),${option}`)}; FREEMAIN R,LV=8,SP=${subpool},A=WORD`,
      { GET },
    );
    expect(result).toBe(outcome);
  });

  it('gives a subpool away', () => {
    const FREE = routine('FREE', 'LR 2,1; FREEMAIN R,LV=8,SP=5,A=(2)');
    expect(run(`GETMAIN R,LV=8,SP=5; ${toEnd('EP=FREE,GSPV=5')}; ${posted('000000')}`, { FREE }).result).toBe(
      0,
    );
  });

  it.each([
    [false, '0C2000'],
    [true, '000000'],
  ])('honours SM=SUPV only when authorized (%s)', (authorized, code) => {
    const KEY = routine('KEY', 'IPK');
    expect(run(`${toEnd('EP=KEY,SM=SUPV')}; ${posted(code)}`, { KEY }, '', { authorized }).result).toBe(0);
  });

  it.each([
    ['EP=SEVEN,ECB=ECB+1', 'S42A'],
    ['EP=SEVEN,ECB=16', 'S42A'],
    ['EP=SEVEN,SHSPV=241', 'S22A'],
    ["EPLOC=X'800000'", 'S72A'],
  ])('refuses %s with %s', (operands, abend) => {
    expect(run(`ATTACH ${operands}`).result).toBe(abend);
  });

  it.each([1, 2, 3])('has subtasks take turns with a serially reusable module (seed %i)', (seed) => {
    const ONCE = source(`ONCE: CSECT; LR 10,15; USING ONCE,10; LR 11,14; TS BUSY; LA 15,8; BNZR 11
      STIMER WAIT,BINTVL=T; MVI BUSY,0; SR 15,15; BR 11; BUSY: DC X'00'; T: DC F'2'; END`);
    const { result, loads, eventsOf } = run(
      `ATTACH EP=ONCE,ECB=ECB2; ST 1,TCB2; ATTACH EP=ONCE,ECB=ECB; ST 1,TCB; LINK EP=ONCE; ${is(15, 0)}
       WAIT ECB=ECB; WAIT ECB=ECB2; ${posted('000000')}; C 2,ECB2; BNE FAIL; DETACH TCB; DETACH TCB2`,
      { ONCE: [ONCE, { reuse: 'serial' }] },
      '',
      { seed },
    );
    expect([result, loads, eventsOf('module-wait').length]).toEqual([0, ['MAIN', 'ONCE'], 2]);
  });
});

describe('DETACH', () => {
  it.each([
    ['', '13E000', 0],
    [',STAE=YES', '33E000', 4],
  ])('ends a running subtask%s', (option, code, returnCode) => {
    const main = `ATTACH EP=SLEEPER,ECB=ECB; ST 1,TCB; ${PAUSE}; DETACH TCB${option}; ${posted(code)}; B DONE`;
    expect(run(main).result).toBe(returnCode);
  });

  it('ends a subtask that has not yet run', () => {
    expect(run(`ATTACH EP=SLEEPER,ECB=ECB,DPMOD=-9; ST 1,TCB; DETACH TCB; ${posted('13E000')}`).result).toBe(
      0,
    );
  });

  it('takes a waiter off the queue for a module', () => {
    const two = `ATTACH EP=SLEEPER,ECB=ECB; ST 1,TCB; ${PAUSE}; ATTACH EP=SLEEPER,ECB=ECB2; ST 1,TCB2; ${PAUSE}`;
    const { result, deletions } = run(`${two}; DETACH TCB2; DETACH TCB`, {
      SLEEPER: [SLEEPER, { reuse: 'serial' }],
    });
    expect([result, deletions]).toEqual([0, ['SLEEPER']]);
  });

  it('is abend 23E a second time, and A03 if it is forgotten', () => {
    expect(run(`${toEnd('EP=SEVEN')}; DETACH TCB`).result).toBe('S23E');
    expect(run('ATTACH EP=SLEEPER,ECB=ECB').result).toBe('SA03');
  });
});

describe('STATUS', () => {
  const still = `${PAUSE}; L 5,WORD; ${PAUSE}; C 5,WORD; BNE FAIL`;
  const moving = `L 5,WORD; ${PAUSE}; C 5,WORD; BE FAIL`;
  const start = 'LA 1,WORD; ATTACH EP=TICKER,ECB=ECB; ST 1,TCB';

  it('stops a subtask until as many STARTs have come', () => {
    const main = `${start}; STATUS STOP; STATUS STOP,TCB=TCB; STATUS START; ${still}; STATUS START; ${moving}; DETACH TCB`;
    expect(run(main).result).toBe(0);
  });

  it('stops the rest of the step while a task must complete', () => {
    const main = `${start}; STATUS SET,MC,STEP; ${still}; STATUS RESET,MC,STEP; ${moving}; DETACH TCB`;
    expect(run(main, {}, '', { authorized: true }).result).toBe(0);
    expect(run(main).result).toBe('S14F');
  });

  it('starts a subtask that was attached with DISP=NO', () => {
    const main = `${start.replace('ECB=ECB', 'ECB=ECB,DISP=NO')}; ${still}; STATUS RESET,ND,TCB,(12),E; ${moving}; DETACH TCB`;
    expect(run(main, {}, '', { authorized: true }).result).toBe(0);
  });

  it('answers 4 for a task that is not a subtask', () => {
    expect(run('LA 2,WORD; STATUS STOP,TCB=(2); B DONE').result).toBe(4);
  });
});

describe('CHAP and EXTRACT', () => {
  const priority = (task = "'S'"): string =>
    `EXTRACT WORD,${task},FIELDS=PRI; SR 2,2; IC 2,WORD+3; SR 3,3; IC 3,WORD+2`;

  it('keep a priority between zero and the limit', () => {
    const main = `CHAP -5; ${priority()}; SR 3,2; ${is(3, 5)}; CHAP 300; ${priority()}; CR 2,3; BNE FAIL
                  CHAP -999; ${priority()}; ${is(2, 0)}`;
    expect(run(main).result).toBe(0);
  });

  it("apply LPMOD and DPMOD to the parent's priorities", () => {
    const main = `${priority()}; LR 6,3; ATTACH EP=SLEEPER,ECB=ECB,LPMOD=2,DPMOD=-7; ST 1,TCB; LR 5,1
                  ${priority('(5)')}; SR 3,6; SR 2,6; ${is(3, -2)}; ${is(2, -7)}; DETACH TCB`;
    expect(run(main).result).toBe(0);
  });

  it('answer in the order of the fields, not of the request', () => {
    const main = `EXTRACT WORD,FIELDS=(ASID,TIOT); L 2,WORD; CLC 0(8,2),=CL8'TEST'; BNE FAIL; L 15,WORD+4; B DONE`;
    expect(run(main).result).toBe(2);
  });

  it.each([
    ['CHAP 1,WORD', 'S12C'],
    ['EXTRACT 16,FIELDS=TIOT', 'S128'],
    ['EXTRACT WORD,WORD,FIELDS=TIOT', 'S328'],
  ])('refuse %s with %s', (call, abend) => {
    expect(run(call).result).toBe(abend);
  });
});

describe('TESTAUTH', () => {
  it.each([
    ['TESTAUTH FCTN=1', false, 4],
    ['TESTAUTH FCTN=1', true, 0],
    ['TESTAUTH KEY=YES,STATE=YES,RBLEVEL=1', true, 4],
    ['MODESET KEY=ZERO; TESTAUTH KEY=YES,RBLEVEL=1', true, 0],
    ['MODESET KEY=ZERO; TESTAUTH STATE=YES,RBLEVEL=1', true, 4],
    ['MODESET KEY=ZERO,MODE=SUP; TESTAUTH FCTN=1,BRANCH=YES', true, 0],
  ])('%s, authorized %s, gives %i', (calls, authorized, code) => {
    expect(run(`${calls}; B DONE`, {}, '', { authorized }).result).toBe(code);
  });

  it("looks at an SVC routine's caller", () => {
    const MYSVC = source('MYSVC: CSECT; USING MYSVC,6; TESTAUTH STATE=YES,KEY=YES; BR 14; END');
    expect(run('SVC 240; B DONE', { MYSVC: [MYSVC, { svc: { number: 240, type: 3 } }] }).result).toBe(4);
  });
});
