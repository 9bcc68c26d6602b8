import { describe, expect, it } from 'vitest';
import { Session } from '../src/analyser/index.js';
import { SUBCOMMANDS } from '../src/analyser/subcommands/index.js';
import { createImageDump, decodeDump } from '../src/dump/index.js';
import { faults } from '../src/index.js';
import { deadlockedSystem } from './analyser.fixture.js';

const system = deadlockedSystem();
const dump = decodeDump(system.dump('HUNG'));
const run = (subcommand: string) => new Session(dump).run(subcommand);
const verbs = run('HELP VERBS').data.items.map(({ name }) => name);

describe('on a sound dump', () => {
  it.each([...SUBCOMMANDS.map(({ example }) => example), ...verbs.map((verb) => `VERBEXIT ${verb}`)])(
    '%s reports, with data and no complaint',
    (subcommand) => {
      const { messages, text, data } = run(subcommand);
      expect(messages).toEqual([]);
      expect(text).not.toMatch(/^$|undefined|NaN|\[object/);
      expect(data).toBeTypeOf('object');
      expect(data).not.toBeNull();
    },
  );

  it("follows the manual's path from location 10 to the RTCT", () => {
    expect(run('LIST 10.%+23C% LENGTH(4) CHARACTER').text).toContain('*RTCT*');
    expect(run('WHERE 10.%+23C%').text).toContain('is RTCT in the SQA');
  });

  it('keeps address spaces apart, though their modules have one address', () => {
    const { address } = run('WHERE UPDATE').data;
    const at = `${address.toString(16)}.+5 LENGTH(6) CHARACTER`;
    expect(run(`LIST ${at} JOBNAME(PAY1)`).text).toContain('*UPDATE*');
    expect(run(`LIST ${at} ASID(X'3')`).text).toContain('*REPORT*');
  });

  it('FIND goes on into every address space', () => {
    expect(run("FIND C'REPORT' ALL").text).toContain("ASID(X'0003') REPORT+5");
  });

  it("gives each processor's own PSA", () => {
    const identity = (place: string) => run(`CBFORMAT ${place} VIEW(PSACPULA)`).data.fields[0].hex;
    expect([identity('PSA0'), identity('PSA1'), identity('0. CPU(1) STR(PSA)')]).toEqual([
      '0040',
      '0041',
      '0041',
    ]);
  });

  it('ANALYZE reports the lockout', () => {
    expect(
      run('ANALYZE').data.lockouts.map((circle) =>
        circle.map(({ waiter, resource, owner }) => [waiter.job, resource, owner.job]).sort(),
      ),
    ).toEqual([
      [
        ['PAY1', 'ENQ PAYROLL/RATES', 'PAY2'],
        ['PAY2', 'ENQ PAYROLL/MASTER', 'PAY1'],
      ],
    ]);
  });

  it('the TCB exits show the recovery routine and the save areas', () => {
    const offset = (label: string) =>
      (system.addressOf(`UPDATE.${label}`) - system.addressOf('UPDATE')).toString(16).toUpperCase();
    const { text } = run('TCBEXIT * TCB00002AAAAB');
    expect(text).toContain(`ESTAE UPDATE+${offset('EXIT')}`);
    expect(text).toMatch(/UPDATE UPDATE +\S+/);
  });

  it('SYSTRACE has the data exception, and filters', () => {
    const { entries } = run('SYSTRACE TYPE(PGM)').data;
    expect(entries.filter(({ code }) => code === 7)).toMatchObject([
      { event: 'data', instructionLength: 6, asid: 4 },
    ]);
    expect(run('SYSTRACE JOBLIST(PAY1) TYPE(SVC) LAST(1)').data.entries).toMatchObject([
      { event: 'ENQ', job: 'PAY1' },
    ]);
  });

  it('the diagnosis puts the deadlock before the abend', () => {
    expect(run('DIAGNOSE').data).toMatchObject({
      cause: 'enq-deadlock',
      alsoFound: [{ cause: 'program-check', summary: 'Job SUM1 abended S0C7 at ADDUP: a data exception.' }],
    });
  });

  it('a raw image of the same storage gives the same lockout', () => {
    const image = createImageDump(system.live.machine.storage.bytes.slice());
    expect(new Session(image).run('ANALYZE').data.lockouts).toEqual(run('ANALYZE').data.lockouts);
  });
});

describe('on a damaged system', () => {
  function after(overlays: Record<string, string>, subcommand: string) {
    const damaged = deadlockedSystem();
    for (const [place, value] of Object.entries(overlays)) damaged.inject(faults.overlay(place, value));
    return new Session(decodeDump(damaged.dump())).run(subcommand);
  }

  it('names a bad pointer and the block that held it, and goes on', () => {
    const { messages, text } = after({ 'TCB(PAY1).TCBRBP': "X'00700000'" }, 'SUMMARY');
    expect(messages).toEqual([
      expect.stringMatching(
        /^TCBRBP of the TCB at \w+ in ASID 0002 points to 700000, where the dump has no storage/,
      ),
    ]);
    expect(text).toContain('REPORT waits for ENQ PAYROLL/MASTER');
  });

  it('detects a circular chain', () => {
    const tcb = system.addressOf('TCB(PAY1)');
    expect(after({ 'TCB(PAY1).TCBTCB': `A(${tcb})` }, 'SUMMARY').messages).toEqual([
      expect.stringContaining('the chain is circular'),
    ]);
  });

  it('finds the CVT and the trace table when low storage has lost them', () => {
    const lost = Object.fromEntries(
      ['PSA(0)+10', 'PSA(0)+4C', 'PSA(0)+54', 'CVT.CVTTRCA'].map((place) => [place, "F'0'"]),
    );
    const { messages, data } = after(lost, 'SYSTRACE');
    expect(messages).toEqual([expect.stringContaining('The table was found at')]);
    expect(data).toEqual(run('SYSTRACE').data);
  });
});

describe('on an SVC dump that an ESTAE exit took', () => {
  const source = `SAFE CSECT
         BALR  12,0
         USING *,12
         ESTAE EXIT
FAIL     AP    TOTAL,BLANK
         DROP  12
         USING *,15
EXIT     LR    9,14
         LR    10,15
         DROP  15
         USING EXIT,10
         SDUMP HDR='SAFE FAILED',SDATA=(RGN,LSQA)
         SR    15,15
         BR    9
TOTAL    DC    PL4'0'
BLANK    DC    C' '
         END
`;
  const failing = deadlockedSystem();
  failing.addProgram('SAFE', source);
  failing.submit('SAFE1', 'SAFE', { authorized: true });
  failing.runUntil('SAFE.FAIL');
  const offset = failing.addressOf('SAFE.FAIL') - failing.addressOf('SAFE');
  failing.runFor(1);
  const session = new Session(decodeDump(failing.svcDumps[0]));

  it('diagnoses the error that it was taken for', () => {
    expect(session.run('DIAGNOSE').data).toMatchObject({
      cause: 'program-check',
      culprit: { job: 'SAFE1', module: 'SAFE', offset },
      alsoFound: expect.arrayContaining([expect.objectContaining({ cause: 'enq-deadlock' })]),
    });
  });

  it('reports the other address spaces as absent, and not as damaged', () => {
    expect(session.run('SUMMARY').messages).toEqual([]);
    expect(session.run('LIST 0A0000. JOBNAME(PAY1)').text).toContain('not in the dump');
  });
});
