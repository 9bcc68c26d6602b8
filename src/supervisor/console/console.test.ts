import { describe, expect, it } from 'vitest';
import { printable } from '../../isa/ebcdic.js';
import { Basea, Cvt, MasterTrace, MasterTraceEntry, Ucm } from '../../layouts/index.js';
import { consoleLines, enterCommand, nucleusAddress } from '../index.js';
import { sqaToReal } from '../storage/sqa.js';
import { runJob, startSystem } from '../system.fixture.js';

function start(options = {}) {
  const system = startSystem(options);
  const { machine } = system;
  const paper = (): string[] => consoleLines(machine).map(({ text }) => text);
  return {
    ...system,
    paper,
    anchors: Ucm.at(machine.storage, nucleusAddress(machine, 'IEECUCB')),
    /** What the system prints in answer. */
    enter(command: string): string[] {
      const before = paper().length;
      enterCommand(machine, command);
      system.run(0.1);
      return paper().slice(before + 1);
    },
  };
}

const WAIT_FOR_EVER = '         WAIT  ECB=NEVER';
const NEVER = "NEVER    DC    F'0'";
const ASK = `         WTOR  'WHO',ANSWER,4,ECB
         LR    3,1`;
const ASK_DATA = `ECB      DC    F'0'
ANSWER   DC    C'....'`;

describe('WTO', () => {
  it.each([1, 2, 4])('reaches the paper in order, and frees its buffers, on %i processors', (processors) => {
    const system = start({ processors });
    const loop = `         LA    3,150
NEXT     CVD   3,WORK
         UNPK  LINE+9(3),WORK
         OI    LINE+11,X'F0'
         WTO   MF=(E,LINE)
         BCT   3,NEXT`;
    system.submit('TALK', loop, "WORK     DS    D\nLINE     WTO   'LINE NNN',MF=L");
    system.run();
    const expected = Array.from(
      { length: 150 },
      (_, index) => `LINE ${String(150 - index).padStart(3, '0')}`,
    );
    expect(system.paper().filter((line) => !line.includes('TALK'))).toEqual(expected);
    expect(system.anchors.messageCount).toBe(0);
  });

  it('writes each line of a multiple-line message', () => {
    const system = start();
    system.submit('TALK', "         WTO   ('HEAD',C),('ONE',D),('TWO',DE),ROUTCDE=2,DESC=4");
    system.run();
    expect(system.paper().join('|')).toContain('HEAD|ONE|TWO');
  });

  it.each([
    ['a list that cannot be addressed', "         L     1,=X'00500000'\n         SVC   35"],
    ['a reply area in the nucleus', "         LA    4,2048\n         WTOR  'WHO',(4),4,NEVER"],
  ])('abends D23 for %s', (_name, body) => {
    expect(runJob(body, NEVER)).toBe('SD23');
  });

  it('makes a task wait when the buffers run out, and a cancelled waiter leaves no trace', () => {
    const system = start();
    system.machine.channels.device(0x009).inject({ isNotReady: true });
    system.submit('TALK', "AGAIN    WTO   'MORE'\n         B     AGAIN", '', { waitLimit: 1 });
    system.run(0.5);
    expect(system.anchors.firstWaiter).not.toBe(0);
    expect(system.anchors.messageCount).toBeLessThan(105);
    system.run(2);
    expect(system.outcome('TALK')).toBe('S522');
    expect(system.anchors.firstWaiter).toBe(0);
  });

  it('keeps the latest messages in the master trace, newest first, as it wraps', () => {
    const system = start();
    system.submit(
      'TALK',
      `         LA    3,330\nNEXT     WTO   '${'X'.repeat(50)}'\n         BCT   3,NEXT\n         WTO   'LAST'\n${WAIT_FOR_EVER}`,
      NEVER,
    );
    system.run();
    const { storage } = system.machine;
    const { masterResidentData } = Cvt.at(storage, nucleusAddress(system.machine, 'IEACVT'));
    const table = MasterTrace.at(
      storage,
      sqaToReal(Basea.at(storage, sqaToReal(masterResidentData)).masterTrace),
    );
    const newest = MasterTraceEntry.at(storage, sqaToReal(table.current));
    expect(printable(storage.readBytes(newest.address + MasterTraceEntry.size, newest.length))).toMatch(
      /TALK +LAST$/,
    );
    expect(table.wrapTime).toMatch(/^WT/);
  });
});

describe('the WTO exit', () => {
  function runWithExit(body: string): string[] {
    const system = start();
    system.install('IEECVXIT', `IEECVXIT CSECT\n         USING *,15\n${body}\n         END`);
    system.submit('TALK', "         WTO   'NOISE'\n         WTO   'NEWS'");
    system.run();
    expect(system.anchors.messageCount).toBe(0);
    return system.paper().filter((line) => !line.includes('TALK'));
  }

  it('suppresses a message by clearing its routing codes', () => {
    const exit = `         L     1,0(,1)
         CLC   0(5,1),=C'NOISE'
         BNER  14
         XC    128(2,1),128(1)
         BR    14`;
    expect(runWithExit(exit)).toEqual(['NEWS']);
  });

  it('that fails is dropped, and no message is lost', () => {
    expect(runWithExit("         DC    H'0'").sort()).toEqual([
      expect.stringContaining('IEECVXIT FAILED'),
      'NEWS',
      'NOISE',
    ]);
  });
});

describe('WTOR', () => {
  it.each([
    ['r 0,abc', 'ABC.'],
    ["R 00,'a''b'", "a''b."],
    ['0,X', 'X...'],
  ])('stores the reply %s and posts the task', (reply, stored) => {
    const system = start();
    system.submit(
      'ASK',
      `${ASK}\n         WAIT  ECB=ECB\n         CLC   ANSWER,=C'${stored}'\n         BNE   FAIL`,
      ASK_DATA,
    );
    system.run();
    expect(system.paper()).toContain('*00 WHO');
    expect(system.enter('R 0,TOOLONG')).toEqual(['IEE700I REPLY 00 IGNORED; REPLY TOO LONG FOR REQUESTOR']);
    system.enter(reply);
    expect(system.outcome('ASK')).toBe(0);
    expect([system.anchors.replyCount, system.anchors.messageCount]).toEqual([0, 0]);
  });

  it.each([
    ['by DOM', `${ASK}\n         DOM   MSG=(3),REPLY=YES\n         WAIT  ECB=ECB`],
    ['when its task ends', ASK],
  ])('is withdrawn %s', (_name, body) => {
    const system = start();
    system.submit('ASK', body, ASK_DATA);
    system.run();
    expect(system.paper()).toContain('IEE400I THESE MESSAGES CANCELED - 00');
    expect(system.enter('R 0,X')).toEqual(['IEE704I REPLY 00 NOT OUTSTANDING']);
  });
});

describe('commands', () => {
  it('D A lists the jobs, and CANCEL ends one', () => {
    const system = start();
    for (const name of ['ONE', 'TWO']) system.submit(name, WAIT_FOR_EVER, NEVER);
    system.run();
    expect(system.enter('d a,l').join('\n')).toMatch(/^IEE102I .* ACTIVITY\n +00002 JOBS\n +ONE .*\n +TWO /);
    expect(system.enter('C ONE')[0]).toBe('IEE301I ONE CANCEL COMMAND ACCEPTED');
    system.enter('CANCEL TWO,DUMP');
    expect([system.outcome('ONE'), system.outcome('TWO')]).toEqual(['S222', 'S122']);
  });

  it.each([
    ['C NOBODY', 'IEE341I NOBODY NOT ACTIVE'],
    ['FLY AWAY', 'IEE305I FLY COMMAND INVALID'],
    ['D', 'IEE535I DISPLAY INVALID PARAMETER'],
    ['D R,L', 'SUMMARY: 0 REPLY IDS, 0 MOUNTS, 0 INTERVENTIONS REQUIRED'],
    ['D M=CPU', 'CPU 1 ONLINE'],
    ['D M', 'DEVICE 570 ONLINE  PATHS 570,1'],
    ['D U,TAPE', '481  3420 O-NRD'],
    ['D U,,,251,1', '251  3350 O             WORK02'],
    ['TRACE MT,32K', 'IEE839I MT=(ON,032K)'],
    ['V 999,ONLINE', 'IEE313I 999 UNIT REF. INVALID'],
    ['V 009,OFFLINE', 'IEE376I VARY REJECTED, 009 IS A SYSTEM DEVICE'],
    ['V PATH(570,1),OFFLINE', 'IEE376I VARY REJECTED, PATH(570,1) LAST PATH TO DEVICE'],
    ['SWAP 250,251', 'IGF513I DEVICE 250 INVALID FOR SWAP'],
  ])('%s answers %s', (command, answer) => {
    expect(start().enter(command)).toContain(answer);
  });

  it('are all run when they are typed at once', () => {
    const system = start();
    for (let count = 0; count < 40; count++) enterCommand(system.machine, `C J${count}`);
    system.run();
    expect(system.paper().filter((line) => line.startsWith('IEE341I'))).toHaveLength(40);
  });

  it.each([0, 1])('still work after processor %i is lost', (processor) => {
    const system = start();
    system.machine.processors[processor].checkStop();
    system.run();
    expect(system.enter('D M=CPU')).toContain(`CPU ${processor} OFFLINE`);
  });
});
