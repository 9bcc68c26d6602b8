import { describe, expect, it } from 'vitest';
import { Session } from '../../analyser/index.js';
import { openDump, virtualStorage } from '../../dump/index.js';
import { fromEbcdic } from '../../isa/ebcdic.js';
import {
  checkDumpMember,
  dataSetLines,
  defineDataSet,
  dumpsTaken,
  enterCommand,
  setProgramAttributes,
} from '../index.js';
import { expectRegister as is, routine, runMain } from '../programs/programs.fixture.js';

const SNAP_DCB = 'RECFM=VBA,LRECL=125,BLKSIZE=882';
const DATA = "DS 0D; TEXT: DC CL16'HELLO, SNAP'; DC 200C'A'; LAST: DC C'ENDS'";

function snap(body: string, format = SNAP_DCB, data = '') {
  const prepare = (machine) => defineDataSet(machine, 'SNAPDD');
  const dcb = `OUT: DCB DDNAME=SNAPDD,DSORG=PS,MACRF=W,${format}`;
  const system = runMain(body, `${dcb}; ${DATA}; ${data}`, {}, { prepare });
  const lines = dataSetLines(system.machine, 'SNAPDD');
  return { ...system, lines, read: () => openDump(new TextEncoder().encode(lines.join('\n')), 'snap') };
}

describe('SNAP', () => {
  it('prints what the reader of real listings understands', () => {
    const { result, read } = snap(
      `OPEN (OUT,OUTPUT); LA 5,TEXT; GETMAIN R,LV=8,SP=3; LR 6,1; MVC 0(8,6),TEXT
       SNAP DCB=OUT,ID=7,SDATA=CB,PDATA=ALL; ${is(15, 0)}`,
    );
    const dump = read();
    const storage = virtualStorage(dump, {});
    const registers = dump.error?.gr ?? [];
    expect([result, dump.job, dump.warnings]).toEqual([0, 'TEST', []]);
    expect(dump.modules).toMatchObject([{ name: 'MAIN', address: registers[12] }]);
    expect(fromEbcdic(storage.readBytes(registers[5], 220))).toBe(`HELLO, SNAP     ${'A'.repeat(200)}ENDS`);
    expect(fromEbcdic(storage.readBytes(registers[6], 8))).toBe('HELLO, S');
  });

  it('prints just the ranges named, under their headings', () => {
    const { lines } = snap(
      'OPEN (OUT,OUTPUT); SNAP DCB=OUT,ID=7,STORAGE=(TEXT,LAST),STRHDR=(HEAD)',
      SNAP_DCB,
      "HEAD: DC AL1(7),C'MY DATA'",
    );
    expect(lines[0]).toMatch(/^1JOB TEST .* ID = 007/);
    expect([lines[1], lines.at(-1)]).toEqual(['0MY DATA', '0END OF DUMP']);
    expect(lines.join('\n')).toMatch(/C8C5D3D3[^]*SAME AS ABOVE[^]*C5D5C4E2/);
    expect(lines.length).toBeLessThan(9);
  });

  it('passes over storage that does not exist, and says what it leaves out', () => {
    const { result, lines } = snap(
      "OPEN (OUT,OUTPUT); L 2,=A(X'700000'); SNAP DCB=OUT,SDATA=DM,STORAGE=((2),(2))",
    );
    expect([result, lines.slice(1)]).toEqual([
      0,
      ['0STORAGE', '0NOT PRINTED BY THIS SYSTEM: DM', '0END OF DUMP'],
    ]);
  });

  it.each([
    ['a DCB that is not open', 'SNAP DCB=OUT', SNAP_DCB, 4],
    ['a task that does not exist', 'OPEN (OUT,OUTPUT); LA 2,TEXT; SNAP DCB=OUT,TCB=(2)', SNAP_DCB, 8],
    ['fixed-length records', 'OPEN (OUT,OUTPUT); SNAP DCB=OUT', 'RECFM=F,LRECL=133', 12],
  ])('declines %s', (_, body, format, code) => {
    const { result, lines } = snap(`${body}; B DONE`, format);
    expect([result, lines]).toEqual([code, []]);
  });
});

describe('SDUMP', () => {
  const sdump = (body: string, data = '') => runMain(body, `${DATA}; ${data}`, {}, { authorized: true });

  it("writes a dump in which the analyser finds the caller's storage", () => {
    const { result, machine, messages } = sdump(
      `SDUMP HDR='IT BROKE',SDATA=RGN,ECB=ECBPTR; ${is(15, 0)}; WAIT ECB=DUMPED`,
      "DUMPED: DC F'0'; ECBPTR: DC A(DUMPED)",
    );
    const dump = openDump(dumpsTaken(machine)[0].file, 'dump');
    expect([result, dump.kind, dump.title, dump.job]).toEqual([0, 'svc', 'IT BROKE', 'TEST']);
    expect(messages).toContainEqual(expect.stringMatching(/^IEA911A COMPLETE DUMP ON SYS1.DUMP00/));
    expect(new Session(dump).run("FIND C'HELLO, SNAP' ADDRESS(A0000.)").text).toContain('C8C5D3D3');
    expect(new Session(dump).run('SUMMARY').text).toContain('MAIN');
  });

  it('has a branch entry, and gives the buffer back', () => {
    const { result, machine } = sdump(
      `MODESET KEY=ZERO,MODE=SUP; L 4,16; USING CVT,4; OI CVTSDBF,X'80'
       SDUMP BRANCH=YES,BUFFER=YES,ECB=ECBPTR; ${is(15, 0)}; WAIT ECB=DUMPED; TM CVTSDBF,X'80'; BO FAIL`,
      "DUMPED: DC F'0'; ECBPTR: DC A(DUMPED); CVT DSECT=YES; MAIN: CSECT",
    );
    expect([result, dumpsTaken(machine).length]).toEqual([0, 1]);
  });

  it('holds the private area only if asked, and the summary from the moment of the call', () => {
    // The only processor is disabled, so the dump task cannot run before the text changes.
    const body = `MODESET KEY=ZERO,MODE=SUP; SDUMP SDATA=NOSUM; LA 5,TEXT; STNSM OWNSAVE,X'FC'
      SDUMP BRANCH=YES,SDATA=RGN; MVI TEXT,C'J'; STOSM OWNSAVE,X'03'; STIMER WAIT,BINTVL==F'100'`;
    const { machine } = runMain(body, DATA, {}, { authorized: true, processors: 1 });
    const [bare, scheduled] = dumpsTaken(machine).map(({ file }) => openDump(file, 'dump'));
    const text = (space) => fromEbcdic(scheduled.page(space, 0xa0000).bytes);
    expect([...bare.locations()].filter(({ space }) => space !== 'common')).toEqual([]);
    expect([text('summary'), text(scheduled.asid)]).toEqual([
      expect.stringContaining('HELLO, SNAP'),
      expect.stringContaining('JELLO, SNAP'),
    ]);
  });

  it('calls each post-dump exit, and tells it that the one before failed', () => {
    const told = 'USING SDEPL,1; TM SDEPLFLG,SDEPLEXE; BZ FAIL; MVC LINE+4(20),SDEPLDSN; WTO MF=(E,LINE)';
    const exits = {
      BROKEN: routine('BROKEN', "DC H'0'"),
      SOUND: routine('SOUND', told, `LINE: WTO '${' '.repeat(20)}',MF=L; IHASDEPL; SOUND: CSECT`),
    };
    const prepare = (machine) =>
      Object.keys(exits).forEach((name) => setProgramAttributes(machine, name, { postDumpExit: true }));
    const { messages } = runMain('SDUMP', '', exits, { authorized: true, prepare });
    expect(messages.filter((text) => text.startsWith('SYS1.DUMP00 TEST'))).toHaveLength(1);
  });

  it('takes no more once ten data sets are full', () => {
    const { result, machine, messages } = sdump('LA 4,11; AGAIN: SDUMP; BCT 4,AGAIN; B DONE');
    expect([result, dumpsTaken(machine).length]).toEqual([8, 10]);
    expect(messages).toContain('IEA994A ALL SYS1.DUMP DATA SETS ARE FULL');
  });

  it('abends an unauthorized caller with 133', () => {
    expect(runMain('SDUMP').result).toBe('S133');
  });
});

describe('an abend', () => {
  function abend(ddName: string, body = 'LA 5,TEXT; AP TEXT(2),TEXT(2)') {
    const { machine } = runMain(body, DATA, {}, { prepare: (each) => defineDataSet(each, ddName) });
    return { machine, listing: dataSetLines(machine, ddName).join('\n') };
  }

  it.each(['SYSUDUMP', 'SYSABEND', 'SYSMDUMP'])('is dumped to %s', (ddName) => {
    const { machine, listing } = abend(ddName);
    const dump = openDump(dumpsTaken(machine).at(0)?.file ?? new TextEncoder().encode(listing), 'dump');
    expect(dump.error).toMatchObject({ completionCode: 0x0c7000, instructionLength: 6, interruptionCode: 7 });
    expect(fromEbcdic(virtualStorage(dump, dump).readBytes(dump.error.gr[5], 5))).toBe('HELLO');
    expect(listing.includes('0LSQA')).toBe(ddName === 'SYSABEND');
  });

  it('is dumped to SYSMDUMP no more than ten times', () => {
    const body =
      'LA 4,11; AGAIN: XC ECB,ECB; ATTACH EP=SUB,ECB=ECB; ST 1,TCB; WAIT ECB=ECB; DETACH TCB; BCT 4,AGAIN';
    const prepare = (machine) => defineDataSet(machine, 'SYSMDUMP');
    const { machine, messages } = runMain(
      body,
      'ECB: DS F; TCB: DS F',
      { SUB: routine('SUB', 'ABEND 1,DUMP') },
      { prepare },
    );
    expect([dumpsTaken(machine).length, messages]).toEqual([
      10,
      expect.arrayContaining([expect.stringMatching(/^IEA912I/)]),
    ]);
  });

  it('is not dumped unless it asks to be', () => {
    expect(abend('SYSUDUMP', 'ABEND 5').listing).toBe('');
    expect(abend('SYSUDUMP', 'ABEND 5,DUMP').listing).toContain('COMPLETION CODE      USER = 0005');
  });
});

describe('the operator', () => {
  function enter(...commands: string[]) {
    const system = runMain("WAIT ECB==F'0'");
    for (const command of commands) {
      enterCommand(system.machine, command);
      system.run(1);
    }
    const dumps = dumpsTaken(system.machine).map(({ file }) => openDump(file, 'dump'));
    return {
      dumps,
      console: system
        .eventsOf('message')
        .map(({ text }) => text)
        .join('\n'),
    };
  }

  it('dumps the job that the reply names, or else the master', () => {
    const { dumps, console } = enter(
      'DUMP COMM=(HUNG)',
      'R 0,JOBNAME=TEST,END',
      "DUMP COMM='Again'",
      'R 1,U',
      'D D,T',
    );
    expect(dumps).toMatchObject([
      { title: 'HUNG', job: 'TEST' },
      { title: 'Again', asid: 1 },
    ]);
    expect(console).toMatch(/AVAILABLE=8 FULL=2\n.*DUMP00 TITLE=HUNG\n.*DUMP01 TITLE=Again/);
  });

  it('overrides, forbids and resets with CHNGDUMP', () => {
    const { dumps, console } = enter(
      ...['CD SET,SDUMP=(LSQA,NOSUM),Q=YES,OVER', 'DUMP COMM=(A)', 'R 0,JOBNAME=TEST,SDATA=RGN'],
      ...['CD SET,NODUMP', 'DUMP COMM=(B)', 'R 1,U', 'CD RESET', 'CD DEL,SYSUDUMP,PDATA=(ALLPA,SA)', 'D D,O'],
    );
    expect([dumps.length, dumps[0].page(dumps[0].asid, 0xa0000)]).toEqual([1, undefined]);
    expect(console).toMatch(/IEE711I[^]*SYSUDUMP ADD .* PDATA=\(REGS,PSW,SPLS\)[^]*SDUMP ADD SDATA=\(\)/);
  });

  it('clears a data set for another dump', () => {
    const { console } = enter('DUMP COMM=(A)', 'R 0,U', 'DUMPDS CLEAR,DSN=00', 'DUMP COMM=(B)', 'R 1,U');
    expect(console.match(/COMPLETE DUMP ON SYS1.DUMP00/g)).toHaveLength(2);
  });

  it('is told of mistakes', () => {
    const { dumps, console } = enter('CD SET,SDUMP=(ALL)', 'DUMP COMM=(A)', 'R 0,JOBNAME=NONE', 'SET DAE=ZZ');
    expect(dumps).toEqual([]);
    expect(console).toMatch(/IEE535I CHNGDUMP[^]*IEE535I DUMP[^]*IEE538I ADYSETZZ/);
  });
});

it('a member that cannot be read is refused', () => {
  expect(() => checkDumpMember('IEADMP00', 'SDATA=(CB),\nPDATA=ALLPDATA')).not.toThrow();
  expect(() => checkDumpMember('IEADMP00', 'SDATA=(RGN)')).toThrow('IEADMP00 cannot be read');
  expect(() => checkDumpMember('ADYSET02', 'DAE=START,SVCDUMP(IGNORE)')).toThrow('ADYSET02 cannot be read');
});
