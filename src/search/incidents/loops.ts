import type { IncidentKind } from './incident.js';
import { code, deq, enq, lock, sleep, supervisorState, victims } from './pieces.js';
import type { Code, Script } from './script.js';

const LOOPS: readonly ((script: Script) => Code[])[] = [
  ({ dice }) => [code(` L 5,=F'${-dice.between(0, 9)}'`, 'NEXT ALR 2,5', ' BCT 5,NEXT')],
  () => [{ code: ['POLL TM READY,1', ' BZ POLL'], data: ["READY DC X'00'"] }],
  () => [
    {
      code: [' LA 2,ITEM1', 'SCAN L 2,0(,2)', ' LTR 2,2', ' BNZ SCAN'],
      data: ['ITEM1 DC A(ITEM2)', 'ITEM2 DC A(ITEM1)'],
    },
  ],
  () => [code(' LA 5,1', 'STEP LA 5,2(,5)', " N 5,=F'255'", " C 5,=F'100'", ' BNE STEP')],
];

function enqLoop(script: Script): Code[] {
  const resource = script.resource();
  const test = { code: [' TM READY,1', ' BZ TRY'], data: ["READY DC X'00'"] };
  return [code('TRY DS 0H'), enq(script, resource), deq(script, resource), test];
}

const SELF_SCHEDULING_SRB: Code = {
  code: [
    ' GETMAIN R,LV=256,SP=245',
    ' XC 0(256,1),0(1)',
    ' MVC 64(AGAINLEN,1),AGAIN',
    ' USING SRB,1',
    " MVC SRBID,=C'SRB '",
    ' MVC SRBASCB,PSAAOLD-PSA',
    ' LA 2,64(,1)',
    ' ST 2,SRBEP',
    ' ST 1,SRBPARM',
    ' DROP 1',
    ' SCHEDULE SRB=(1),SCOPE=LOCAL',
    ' WAIT ECB=DONE',
  ],
  data: [
    "DONE DC F'0'",
    ' DROP 12',
    'AGAIN LR 9,14',
    ' BALR 8,0',
    ' USING *,8',
    ' SCHEDULE SRB=(1),SCOPE=LOCAL',
    ' BR 9',
    'AGAINLEN EQU *-AGAIN',
  ],
  maps: ['IHASRB', 'CVT DSECT=YES'],
};

const RETRY_INTO_ERROR: Code = {
  code: [' ESTAE RECOVER', 'UPDATE AP TOTAL,AMOUNT'],
  data: [
    "TOTAL DC PL4'0'",
    "AMOUNT DC CL3' '",
    ' DROP 12',
    ' DS 0H',
    ' USING *,15',
    'RECOVER L 3,=A(UPDATE)',
    ' LR 4,14',
    ' SETRP RC=4,RETADDR=(3),RETREGS=YES,FRESDWA=YES',
    ' BR 4',
  ],
  maps: ['IHASDWA'],
};

export const LOOP_KINDS: readonly IncidentKind[] = [
  {
    name: 'enabled loop',
    level: 1,
    write(script) {
      const behind = victims(script);
      const culprit = script.submit([...behind.holds, ...script.dice.pick([...LOOPS, enqLoop])(script)]);
      const victim = behind.submit() ?? culprit;
      script.runFor(2.5, 3.5);
      const explanation = `${culprit.module} is in a loop that will not end.`;
      return {
        symptom: 'enabled-loop',
        cause: 'program-loop',
        culprits: [culprit],
        explanation,
        complaint: `${victim.job} does not end.`,
      };
    },
  },
  {
    name: 'loop under the local and CMS locks',
    level: 2,
    write(script) {
      const locks = [supervisorState, lock('OBTAIN', 'LOCAL'), lock('OBTAIN', 'CMS')];
      const culprit = script.submit([sleep(script, 20), ...locks, ...script.dice.pick(LOOPS)(script)], {
        authorized: true,
      });
      const victim = script.submit([sleep(script, 60), ...locks], { authorized: true });
      script.runFor(2.5, 3.5);
      const explanation = `${culprit.module} loops while it holds the CMS lock, for which others are suspended.`;
      return {
        symptom: 'enabled-loop',
        cause: 'program-loop',
        culprits: [culprit],
        explanation,
        complaint: `${victim.job} is stuck.`,
      };
    },
  },
  {
    name: 'loop under a spin lock',
    level: 1,
    write(script) {
      const locked = [supervisorState, lock('OBTAIN', 'SALLOC'), ...script.dice.pick(LOOPS)(script)];
      const culprit = script.submit([sleep(script, 20), ...locked], { authorized: true });
      if (script.level > 1)
        script.submit([sleep(script, 60), supervisorState, lock('OBTAIN', 'SALLOC')], { authorized: true });
      script.runFor(2, 3);
      const explanation = `${culprit.module} loops, disabled, while it holds the SALLOC lock.`;
      return {
        symptom: 'disabled-loop',
        cause: 'program-loop',
        culprits: [culprit],
        explanation,
        complaint: 'The system light is solid and no job starts.',
      };
    },
  },
  {
    name: 'retry into the same error',
    level: 2,
    write(script) {
      const culprit = script.submit([RETRY_INTO_ERROR]);
      script.runFor(1, 2);
      const explanation = `The ESTAE exit of ${culprit.module} retries at the instruction that failed, which fails again.`;
      return {
        symptom: 'enabled-loop',
        cause: 'retry-loop',
        culprits: [culprit],
        explanation,
        complaint: `${culprit.job} is busy, but makes no output.`,
      };
    },
  },
  {
    name: 'SRB that schedules itself',
    level: 3,
    write(script) {
      const culprit = script.submit([sleep(script, 20), supervisorState, SELF_SCHEDULING_SRB], {
        authorized: true,
      });
      script.runFor(1, 2);
      const explanation = `An SRB of ${culprit.job} schedules itself again each time that it runs.`;
      return {
        symptom: 'enabled-loop',
        cause: 'srb-loop',
        culprits: [culprit],
        explanation,
        complaint: 'A processor is fully busy, but no job seems to be using it.',
      };
    },
  },
];
