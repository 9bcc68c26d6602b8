import { describe, expect, it } from 'vitest';
import { dataSetLines, defineDataSet } from '../index.js';
import { expectRegister as is, runMain } from '../programs/programs.fixture.js';

const LINES = ['FIRST', '', '  THIRD'];

function run(body: string, input: string, output: string, { lines = LINES, format = {}, data = '' } = {}) {
  const dcbs = `IN: DCB DDNAME=SYSIN,DSORG=PS,${input}; OUT: DCB DDNAME=SYSPRINT,DSORG=PS,${output}`;
  const prepare = (machine) => {
    defineDataSet(machine, 'SYSIN', lines);
    defineDataSet(machine, 'SYSPRINT', undefined, format);
  };
  const system = runMain(body, `${dcbs}; AREA: DC CL100' '; ${data}`, {}, { prepare });
  return { ...system, written: dataSetLines(system.machine, 'SYSPRINT') };
}

const copying = (step: string, ending = 'CLOSE (IN,,OUT)'): string =>
  `OPEN (IN,,OUT,OUTPUT); ${is(15, 0)}; NEXT: DS 0H; ${step}; B NEXT; EOF: DS 0H; ${ending}`;
const MOVE = 'GET IN,AREA; PUT OUT,AREA';
const LOCATE = 'GET IN; LR 5,1; PUT OUT; MVC 0(80,1),0(5)';
const CARDS = 'RECFM=FB,LRECL=80';

describe('GET and PUT', () => {
  it.each([
    ['move mode', MOVE, `GM,${CARDS}`, `PM,${CARDS}`],
    ['locate mode', LOCATE, `GL,${CARDS}`, `PL,${CARDS}`],
    ['variable-length records', MOVE, 'GM,RECFM=VB,LRECL=84', 'PM,RECFM=VB,LRECL=84'],
    ['a DCB that names no format', MOVE, 'GM', 'PM,BLKSIZE=80'],
  ])('copy a file with %s', (_, step, input, output) => {
    const { result, written } = run(copying(step), `EODAD=EOF,MACRF=${input}`, `MACRF=${output}`);
    expect([result, written]).toEqual([0, LINES]);
  });

  it('pad a fixed-length record, and give a variable one its length', () => {
    const fixed = "MVI AREA+79,C'X'; OPEN (IN); GET IN,AREA; CLC AREA(80),=CL80'FIRST'; BNE FAIL";
    expect(run(fixed, `MACRF=GM,${CARDS}`, 'MACRF=PM').result).toBe(0);
    expect(run('OPEN (IN); GET IN; LH 15,0(,1); B DONE', 'MACRF=GL,RECFM=V', 'MACRF=PM').result).toBe(9);
  });

  it("keep the last locate-mode record when the task's end closes the file", () => {
    const { result, written } = run(copying(LOCATE, 'ABEND 1'), `EODAD=EOF,MACRF=GL`, `MACRF=PL,${CARDS}`);
    expect([result, written]).toEqual(['U0001', LINES]);
  });

  it.each([
    ['S337', 'MACRF=GM', `MACRF=PM,${CARDS}`, 'END OF DATA'],
    ['S001', 'MACRF=GM,LRECL=6', `MACRF=PM,${CARDS}`, 'RECORD 3 IS LONGER THAN 6'],
    ['S002', 'MACRF=GM', 'MACRF=PM,RECFM=V,LRECL=84', 'IMPOSSIBLE LENGTH'],
    ['S013', 'MACRF=GM', 'MACRF=PM', 'NO USABLE LRECL'],
    ['S013', 'MACRF=PM', 'MACRF=PM', 'DOES NOT SUIT'],
  ])('abend with %s and say why', (abend, input, output, cause) => {
    const { result, messages } = run(copying(MOVE), input, output);
    expect(result).toBe(abend);
    expect(messages.join('\n')).toContain(cause);
  });

  it('store only where the program may', () => {
    expect(run('OPEN (IN); GET IN,2048', 'MACRF=GM', 'MACRF=PM').result).toBe('S0C4');
  });

  it('refuse a DCB that has been moved since OPEN', () => {
    expect(run('OPEN (IN); MVC OUT(96),IN; GET OUT,AREA', 'MACRF=GM', 'MACRF=PM').result).toBe('S400');
  });

  it('name READ as a service that is lacking', () => {
    const { eventsOf } = run('OPEN (IN); GET IN,AREA', 'MACRF=R', 'MACRF=PM');
    expect(eventsOf('unsupported-service')).toMatchObject([{ service: 'READ or WRITE' }]);
  });
});

describe('OPEN and CLOSE', () => {
  it('leave a DCB with no DD closed, and say so', () => {
    const main = "MVC IN+40(8),=CL8'NOSUCH'; OPEN (IN); TM IN+48,X'10'; BO FAIL; B DONE";
    const { result, messages } = run(main, 'MACRF=GM', 'MACRF=PM');
    expect(result).toBe(8);
    expect(messages).toContain('IEC130I NOSUCH   DD STATEMENT MISSING');
  });

  it('restore the DCB, so that a file can be written, extended and read back', () => {
    const write = (how, text) => `OPEN (OUT,${how}); PUT OUT,=CL8'${text}'; CLOSE (OUT); FREEPOOL OUT`;
    const read = "OPEN (OUT); GET OUT,AREA; GET OUT,AREA; CLC AREA(8),=CL8'C'; BNE FAIL";
    const main = [write('OUTPUT', 'A'), write('OUTPUT', 'B'), write('EXTEND', 'C'), read].join('\n');
    const { result, written } = run(main, 'MACRF=GM', 'MACRF=(GM,PM),LRECL=8');
    expect([result, written]).toEqual([0, ['B', 'C']]);
  });

  it('are abend 213 for input that has never been written', () => {
    expect(run('OPEN (OUT)', 'MACRF=GM', 'MACRF=GM').result).toBe('S213');
  });

  it("take the DD's format, which the DCB's exit may then change", () => {
    const main = "OPEN (OUT,OUTPUT); PUT OUT,=C'ABCDEFGH'";
    const format = { recordFormat: 'FB', recordLength: 6 };
    const data = "LIST: DC 0F'0',X'85',AL3(EXIT); EXIT: LH 2,82(,1); BCTR 2,0; STH 2,82(,1); SR 12,12; BR 14";
    expect(run(main, 'MACRF=GM', 'MACRF=PM', { format }).written).toEqual(['ABCDEF']);
    expect(run(main, 'MACRF=GM', 'MACRF=PM,EXLST=LIST', { format, data }).written).toEqual(['ABCDE']);
  });

  it('point the DCB at its entry in the TIOT', () => {
    const main = `OPEN (OUT,OUTPUT); EXTRACT ANSWER,FIELDS=TIOT; L 2,ANSWER; AH 2,OUT+40
                  CLC 4(8,2),=CL8'SYSPRINT'; BNE FAIL`;
    expect(run(main, 'MACRF=GM', `MACRF=PM,${CARDS}`, { data: 'ANSWER: DS F' }).result).toBe(0);
  });
});

it('a data set that is full abends its writer with E37', () => {
  const prepare = (machine) => defineDataSet(machine, 'LOG', new Array(199_999).fill(''));
  const dcb = `LOG: DCB DDNAME=LOG,DSORG=PS,MACRF=PM,${CARDS}`;
  const { result, machine } = runMain(
    'OPEN (LOG,EXTEND); AGAIN: PUT LOG,OWNSAVE; B AGAIN',
    dcb,
    {},
    { prepare },
  );
  expect([result, dataSetLines(machine, 'LOG').length]).toEqual(['SE37', 200_000]);
});
