import type { IncidentKind } from './incident.js';
import { code, sleep } from './pieces.js';
import type { Code } from './script.js';

const PROGRAM_CHECKS: readonly Code[] = [
  { code: [' AP TOTAL,AMOUNT'], data: ["TOTAL DC PL4'0'", "AMOUNT DC CL3' '"] },
  code(' SR 6,6', ' ST 2,16(,6)'),
  code(' SR 4,4', " D 4,=F'0'"),
  code(' SR 15,15', ' BALR 14,15'),
  code(' SSM SAVEAREA'),
];

export const FAILURES: readonly IncidentKind[] = [
  {
    name: 'program check',
    level: 1,
    write(script) {
      const culprit = script.submit([sleep(script, 50), script.dice.pick(PROGRAM_CHECKS)]);
      script.runFor(2, 4);
      const explanation = `${culprit.module} had a program check, and no recovery routine.`;
      return {
        symptom: 'abend',
        cause: 'program-check',
        culprits: [culprit],
        explanation,
        complaint: `${culprit.job} failed.`,
      };
    },
  },
  {
    name: 'machine check in a job',
    level: 2,
    write(script) {
      const processor = script.anyProcessor();
      const victim = script.submit([sleep(script, 50), code('WORK LR 2,3')], { processor });
      script.runUntil(victim, 'WORK');
      script.when(`processor ${processor} takes a machine check for instruction processing damage`);
      script.runFor(2, 4);
      const explanation = `Processor ${processor} had a machine check while it ran ${victim.job}, whose program is sound.`;
      return {
        symptom: 'abend',
        cause: 'machine-check',
        culprits: [],
        explanation,
        complaint: `${victim.job} failed, and ran well yesterday.`,
      };
    },
  },
  {
    name: 'processor lost',
    level: 2,
    leastProcessors: 2,
    write(script) {
      const processor = script.anyProcessor();
      const victim = script.submit([sleep(script, 50), code('WORK LR 2,3')], { processor });
      script.runUntil(victim, 'WORK');
      script.when(`processor ${processor} check-stops`);
      script.runFor(2, 4);
      const explanation = `Processor ${processor} check-stopped while it ran ${victim.job}, and ACR took it offline.`;
      return {
        symptom: 'abend',
        cause: 'processor-failure',
        culprits: [],
        explanation,
        complaint: `${victim.job} failed, and the system seems slower.`,
      };
    },
  },
];
