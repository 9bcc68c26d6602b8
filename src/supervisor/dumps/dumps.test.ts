import { describe, expect, it } from 'vitest';
import { Session } from '../../analyser/index.js';
import { openDump, virtualStorage } from '../../dump/index.js';
import { fromEbcdic } from '../../isa/ebcdic.js';
import { dataSetLines, defineDataSet, svcDumps } from '../index.js';
import { expectRegister as is, runMain } from '../programs/programs.fixture.js';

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
      "OPEN (OUT,OUTPUT); L 2,=A(X'700000'); SNAP DCB=OUT,SDATA=TRT,STORAGE=((2),(2))",
    );
    expect([result, lines.slice(1)]).toEqual([
      0,
      ['0SDATA=TRT IS NOT PRINTED BY THIS SYSTEM', '0STORAGE', '0END OF DUMP'],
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
      `SDUMP HDR='IT BROKE',ECB=ECBPTR; ${is(15, 0)}; WAIT ECB=DUMPED`,
      "DUMPED: DC F'0'; ECBPTR: DC A(DUMPED)",
    );
    const dump = openDump(svcDumps(machine)[0], 'dump');
    expect([result, dump.kind, dump.title, dump.job]).toEqual([0, 'svc', 'IT BROKE', 'TEST']);
    expect(messages).toContainEqual(expect.stringMatching(/^IEA911E COMPLETE DUMP ON SYS1.DUMP00/));
    expect(new Session(dump).run("FIND C'HELLO, SNAP' ADDRESS(A0000.)").text).toContain('C8C5D3D3');
    expect(new Session(dump).run('SUMMARY').text).toContain('MAIN');
  });

  it('has a branch entry, and gives the buffer back', () => {
    const { result, machine } = sdump(
      `MODESET KEY=ZERO,MODE=SUP; L 4,16; USING CVT,4; OI CVTSDBF,X'80'
       SDUMP BRANCH=YES,BUFFER=YES; ${is(15, 0)}; TM CVTSDBF,X'80'; BO FAIL`,
      'CVT DSECT=YES; MAIN: CSECT',
    );
    expect([result, svcDumps(machine).length]).toEqual([0, 1]);
  });

  it('takes no more once ten data sets are full', () => {
    const { result, machine, messages } = sdump('LA 4,11; AGAIN: SDUMP; BCT 4,AGAIN; B DONE');
    expect([result, svcDumps(machine).length]).toEqual([8, 10]);
    expect(messages).toContain('IEA994A ALL SYS1.DUMP DATA SETS ARE FULL');
  });

  it('abends an unauthorized caller with 133', () => {
    expect(runMain('SDUMP').result).toBe('S133');
  });
});
