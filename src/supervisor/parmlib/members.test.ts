import fc from 'fast-check';
import { expect, it } from 'vitest';
import { InputError } from '../../isa/input-error.js';
import { Ucm } from '../../layouts/index.js';
import { consoleLines, createSystem, nucleusAddress } from '../index.js';
import { IO_PARAMETERS } from '../io/parameters.js';
import { withParmlibMember } from './members.js';

const read = (name: string, text: string) =>
  withParmlibMember({}, { name, text, fileName: 'my.feature', firstLine: 10 });

it('reads continued statements, around comments', () => {
  expect(read('IEASYS00', '* limits\ntrace=50, /* entries */\n  ENQMAX=7\r\n')).toEqual({
    parameters: { traceEntries: 50, enqLimit: 7 },
  });
  expect(
    read('IECIOS01', 'MIH DASD=01:05\nMIH DEV=(480,481),TIME=00:00\nHOTIO DVTHRSH=9').media[IO_PARAMETERS],
  ).toEqual({
    diskInterval: 65,
    otherInterval: 180,
    deviceIntervals: { 480: 0, 481: 0 },
    hotThreshold: 9,
  });
});

it.each([
  ['IEASYS00', '\nTRACF=50', /^my.feature:11: .*TRACF.*TRACE/],
  ['IEASYS00', 'TRACE=5', /^my.feature:10: TRACE must be a whole number from 10 to 10000/],
  ['IEASYS00', 'TRACE=50,TRACE=60', /TRACE is given twice/],
  ['IECIOS00', 'MIH DASD=15', /:10: An interval is minutes and seconds/],
  ['IECIOS00', 'MIH DEV=999,TIME=00:10', /:10: .*"999"/],
  ['COMMND00', 'D A', /Expected COM='command'/],
  ['GTFPARM', 'TRACE=SYS,SVX', /"SVX".*SVC/],
  ['IEADMP00', '* dumps\nSDATA=(CB,FOO)', /:11: IEADMP00 cannot be read/],
  ['IEASYS', '', /"IEASYS".*IEASYSxx/],
])('refuses %s with %j', (name, text, message) => {
  expect(() => read(name, text)).toThrow(message);
});

it('hands a dump member on without its comments', () => {
  expect(read('ieadmp00', '* small\nSDATA=(CB)\nPDATA=(PSW, /* and */\nREGS)').media).toEqual({
    'SYS1.PARMLIB/IEADMP00': 'SDATA=(CB),PDATA=(PSW,REGS)',
  });
});

it('has its commands run, and its limits in force, by the end of IPL', () => {
  const parmlib = {
    IEASYS00: 'WTOBFRS=40',
    GTFPARM: 'TRACE=SVC,PI',
    COMMND00: "COM='S GTF'\nCOM='TRACE STATUS'",
  };
  const machine = createSystem({ processors: 2, seed: 1, parmlib });
  const paper = consoleLines(machine).map(({ text }) => text);
  expect(paper).toContain('AHL103I TRACE OPTIONS SELECTED --SVC,PI');
  expect(paper.at(-1)).toBe('IEE839I ST=(OFF,GTF ACTIVE) MT=(ON,024K)');
  expect(Ucm.at(machine.storage, nucleusAddress(machine, 'IEECUCB')).messageLimit).toBe(40);
});

it('answers any text with choices or with an InputError that names the line', () => {
  const words = [
    'MIH ',
    'HOTIO ',
    'DASD=',
    'DEV=',
    'TIME=',
    'TRACE=',
    'COM=',
    'DVTHRSH=',
    '__proto__',
    '00:15',
    '250',
    'SYS',
  ];
  const text = fc.array(
    fc.oneof(fc.constantFrom(...words, ..."(),'=\n*", '/*', '*/'), fc.string({ maxLength: 3 })),
  );
  const names = fc.constantFrom(
    'IEASYS00',
    'IECIOS00',
    'COMMND00',
    'IEASLP00',
    'GTFPARM',
    'IEADMP00',
    'ADYSET00',
  );
  fc.assert(
    fc.property(names, text, (name, parts) => {
      try {
        return typeof read(name, parts.join('')) === 'object';
      } catch (error) {
        return error instanceof InputError && /^my\.feature:\d+: /.test(error.message);
      }
    }),
    { seed: 38, numRuns: 2000 },
  );
});
