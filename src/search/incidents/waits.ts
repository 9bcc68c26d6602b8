import type { IncidentKind } from './incident.js';
import { code, deq, enq, failAndRetry, repeat, sleep, victims } from './pieces.js';
import type { Code } from './script.js';

const hung = (job: string): string =>
  `${job} should have ended long ago, and the processors are all but idle.`;

const UNPOSTED: readonly Code[] = [
  { code: [' WAIT ECB=DONE'], data: ["DONE DC F'0'"] },
  {
    code: [' POST FIRST', ' WAIT 2,ECBLIST=BOTH'],
    data: ["FIRST DC F'0'", "SECOND DC F'0'", "BOTH DC A(FIRST),X'80',AL3(SECOND)"],
  },
  { code: [' POST DONE', ' XC DONE,DONE', ' WAIT ECB=DONE'], data: ["DONE DC F'0'"] },
];

export const WAITS: readonly IncidentKind[] = [
  {
    name: 'ENQ deadlock',
    level: 1,
    write(script) {
      const ring = Array.from({ length: script.dice.between(2, script.level + 1) }, () => script.resource());
      const behind = victims(script);
      const culprits = ring.map((own, index) =>
        script.submit([
          enq(script, own),
          ...(index === 0 ? behind.holds : []),
          sleep(script, 40),
          enq(script, ring[(index + 1) % ring.length]),
        ]),
      );
      const victim = behind.submit() ?? culprits[0];
      script.runFor(3, 40);
      const explanation = 'Each of these jobs holds a resource that the next one wants.';
      return {
        symptom: 'enabled-wait',
        cause: 'enq-deadlock',
        culprits,
        explanation,
        complaint: hung(victim.job),
      };
    },
  },
  {
    name: 'unposted ECB',
    level: 1,
    write(script) {
      const behind = victims(script);
      const culprit = script.submit([...behind.holds, script.dice.pick(UNPOSTED)]);
      const victim = behind.submit() ?? culprit;
      script.runFor(5, 40);
      const explanation = `${culprit.job} waits on an ECB that nothing will post.`;
      return {
        symptom: 'enabled-wait',
        cause: 'unposted-ecb',
        culprits: [culprit],
        explanation,
        complaint: hung(victim.job),
      };
    },
  },
  {
    name: 'unanswered WTOR',
    level: 1,
    write(script) {
      const behind = victims(script);
      const ask = {
        code: [" WTOR 'ENTER THE RUN DATE',ANSWER,8,REPLIED", ' WAIT ECB=REPLIED'],
        data: ["REPLIED DC F'0'", 'ANSWER DS CL8'],
      };
      const culprit = script.submit([...behind.holds, ask]);
      const victim = behind.submit() ?? culprit;
      script.runFor(5, 40);
      const explanation = `${culprit.job} asked the operator a question, and has had no answer.`;
      return {
        symptom: 'enabled-wait',
        cause: 'unanswered-reply',
        culprits: [culprit],
        explanation,
        complaint: hung(victim.job),
      };
    },
  },
  {
    name: 'retry without a DEQ',
    level: 3,
    write(script) {
      const resource = script.resource();
      const culprit = script.submit([
        ...failAndRetry(script, [enq(script, resource)], [deq(script, resource)]),
        ...repeat(script, 9999, [sleep(script, 200)]),
      ]);
      const victim = script.submit([sleep(script, 30), enq(script, resource), code(" WTO 'UPDATED'")]);
      script.runFor(20, 60);
      const explanation = `${culprit.job} failed while it held ${resource.minor}, and its retry skipped the DEQ.`;
      return {
        symptom: 'enabled-wait',
        cause: 'enq-not-released',
        culprits: [culprit],
        explanation,
        complaint: hung(victim.job),
      };
    },
  },
];
