import { describe, expect, it } from 'vitest';
import { pswAddress } from '../../isa/psw.js';
import { Psa, SlipWaitArea } from '../../layouts/index.js';
import { enterCommand } from '../console/operator.js';
import { retryingExit, SDWA } from '../recovery/recovery.fixture.js';
import { sqaToReal } from '../storage/sqa.js';
import { startSystem } from '../system.fixture.js';

const BAD_ADD = "         AP    BAD,=P'1'";
const DATA = `BAD      DC    C'    '\nRETRY    B     PASS\n${retryingExit('EXIT', ',RETREGS=YES,FRESDWA=YES')}\n${SDWA}`;
const LOCKED = `         MODESET KEY=ZERO,MODE=SUP
         SETLOCK OBTAIN,TYPE=LOCAL,MODE=UNCOND,RELATED=X
         BALR  12,0
         DC    H'0'`;

function trapped(commands: string[], body?: string) {
  const system = startSystem();
  for (const command of commands) {
    enterCommand(system.machine, command);
    system.run(0.2);
  }
  if (body) system.submit('TEST', body, DATA, { authorized: true });
  system.run(0.5);
  return {
    ...system,
    matched: system.eventsOf('slip-matched').map(({ trap }) => trap),
    shown: system.eventsOf('message').map(({ text }) => text),
  };
}

describe('an error trap', () => {
  it.each([
    ['COMP=0CX,ERRTYP=PROG,MODE=(TCB,PP,PKEY,EVERY),PVTMOD=TEST,ASID=2,JSPGM=TEST', BAD_ADD, true],
    ['COMP=0C4', BAD_ADD, false],
    ['ERRTYP=(ABEND,MACH)', BAD_ADD, false],
    ['MODE=(SRB,LOCK,DIS,RECV)', BAD_ADD, false],
    ['MODE=(TCB,SUPR,EVERY)', BAD_ADD, false],
    ['PVTMOD=(TEST,0,4)', BAD_ADD, false],
    ['JOBNAME=OTHER', BAD_ADD, false],
    ['DATA=(12R%,EQ,90ECD00C,+4,NE,00)', BAD_ADD, true],
    ['DATA=(12R%,GT,90ECD00C)', BAD_ADD, false],
    ['COMP=U001X,ERRTYP=ABEND,DATA=(1R,EQ,0C)', '         ABEND 12', true],
    ['COMP=00C', '         ABEND 12', false],
    ['COMP=0C1,MODE=(LLOC,SKEY,EVERY)', LOCKED, true],
    ['COMP=806,PVTMOD=TEST', '         LINK  EP=ABSENT', false],
    ['COMP=806,PVTMOD=TEST,RBLEVEL=NOTSVRB', '         LINK  EP=ABSENT', true],
    ['COMP=806,PVTMOD=TEST,RBLEVEL=PREVIOUS', '         LINK  EP=ABSENT', true],
  ])('%s', (operands, body, expected) => {
    const { matched, shown } = trapped([`SLIP SET,ID=T,A=IGNORE,${operands},END`], body);
    expect(shown).toContain('IEE727I SLIP TRAP ID=T SET');
    expect(matched).toEqual(expected ? ['T'] : []);
  });

  it('is hidden by a newer one that matches, until that is disabled or deleted', () => {
    const both = ['SLIP SET,ID=OLD,END', 'SLIP SET,ID=NEW,A=IGNORE,END'];
    expect(trapped(both, BAD_ADD).matched).toEqual(['NEW']);
    expect(trapped([...both, 'SLIP MOD,D,ID=NEW'], BAD_ADD).matched).toEqual(['OLD']);
    expect(trapped([...both, 'SLIP DEL,ALL'], BAD_ADD).matched).toEqual([]);
  });

  it('sees an address space end', () => {
    const body = `         MODESET KEY=ZERO,MODE=SUP\n         CALLRTM TYPE=MEMTERM,COMPCOD=X'A0F',ASID=2`;
    expect(trapped(['SLIP SET,ID=T,ERRTYP=MEMTERM,J=TEST,A=IGNORE,END'], body).matched).toEqual(['T']);
  });

  it('does not match on data that it cannot reach, and says so', () => {
    const { matched, shown } = trapped(['SLIP SET,ID=T,DATA=(700000,EQ,00),END'], BAD_ADD);
    expect(matched).toEqual([]);
    expect(shown).toContain('IEA413I SLIP TRAP ID=T DATA UNAVAILABLE');
  });

  it("with NODUMP stops a recovery routine's SVC dump", () => {
    const body = `         MODESET KEY=ZERO,MODE=SUP
         ESTAE DUMPER,PARAM=(12)
${BAD_ADD}
DUMPER   LR    12,2
         L     12,0(,1)
         LR    9,14
         SDUMP HDR='MINE'
         BR    9`;
    const dumps = (code: string) =>
      trapped([`SLIP SET,C=${code},A=NODUMP,END`], body).shown.filter((text) => text.startsWith('IEA911'));
    expect(dumps('0C4')).toHaveLength(1);
    expect(dumps('0C7')).toHaveLength(0);
  });

  it('with WAIT stops every processor before recovery, and a restart carries on', () => {
    const system = trapped(['SLIP SET,C=0C7,A=WAIT,END'], `         ESTAE EXIT\n${BAD_ADD}`);
    const waiting = system.machine.processors.filter(({ state }) => state === 'operating');
    expect(waiting.map(({ psw }) => pswAddress(psw))).toEqual([0x01b]);
    expect(system.eventsOf('recovery-entered')).toEqual([]);
    const memory = waiting[0].realMemory;
    const area = SlipWaitArea.at(memory, sqaToReal(Psa.at(memory, 0).waitCode));
    expect(area).toMatchObject({ environment: 2, psw: system.eventsOf('abend')[0].psw });

    waiting[0].restart();
    system.run(0.5);
    expect(system.outcome('TEST')).toBe(0);
    expect(system.machine.processors.map(({ state }) => state)).toEqual(['operating', 'operating']);
  });
});

describe('a PER trap', () => {
  it.each(['IF', 'SB', 'SA'])('of type %s over all of storage changes no result', (type) => {
    const body = `         ESTAE EXIT\n         WTO   'HELLO'\n         STIMER WAIT,BINTVL==F'1'\n${BAD_ADD}`;
    const system = trapped([`SLIP SET,${type},RANGE=(0,FFFFFF),A=TRACE,PL=99,END`], body);
    system.run(3);
    expect(system.outcome('TEST')).toBe(0);
    expect(system.eventsOf('abend').map(({ completionCode }) => completionCode)).toEqual([0x0c7000]);
    expect(system.matched.length).toBeGreaterThan(10);
  });

  it('is not enabled beside another', () => {
    const { shown } = trapped(['SLIP SET,SA,RA=700000,END', 'SLIP SET,IF,RA=700000,END', 'D SLIP']);
    expect(shown).toContain('IEE740I SLIP TRAP ID=0002 NOT ENABLED - PER TRAP 0001 IS ENABLED');
    expect(shown).toContain('  ID=0002,PER-IF,DISABLED,MATCHES=0');
  });
});

describe('the SLIP command', () => {
  it('asks for more until END, and forgets a trap on CANCEL', () => {
    const { shown } = trapped([
      'SLIP SET,ID=A',
      'R 0,CANCEL',
      'SLIP SET,ID=B,',
      'R 1,COMP=0C4,END',
      'D SLIP=B',
      'D SLIP=A',
    ]);
    expect(shown).toContain('  ID=B,COMP=0C4');
    expect(shown).toContain('IEE535I SLIP INVALID PARAMETER - THERE IS NO TRAP A');
  });

  it('refuses an id that is in use', () => {
    expect(trapped(['SLIP SET,ID=A,END', 'SLIP SET,ID=A,END']).shown).toContain(
      'IEE535I SLIP INVALID PARAMETER - ID A IS IN USE',
    );
  });
});
