import type { IncidentKind } from './incident.js';
import { code, deq, enq, failAndRetry, repeat, sleep } from './pieces.js';
import type { Script } from './script.js';

function healthy(
  name: string,
  level: IncidentKind['level'],
  explanation: string,
  write: (script: Script) => string,
): IncidentKind {
  return {
    name,
    level,
    write: (script) => ({
      complaint: write(script),
      symptom: 'healthy',
      cause: 'none',
      culprits: [],
      explanation,
    }),
  };
}

export const HEALTHY: readonly IncidentKind[] = [
  healthy(
    'idle system',
    1,
    'There is no work to do. The timer entries in the trace table are housekeeping.',
    (script) => {
      script.submit([code(" WTO 'NOTHING TO DO TODAY'")]);
      script.runFor(2, 60);
      return 'The wait light has been on for a while, and the trace is full of the same entries. Is it hung?';
    },
  ),

  healthy(
    'passing contention',
    2,
    'One job waits for an ENQ whose owner is only waiting for its timer.',
    (script) => {
      const resource = script.resource();
      script.submit([
        enq(script, resource),
        sleep(script, script.dice.between(1000, 3000)),
        deq(script, resource),
      ]);
      const { job } = script.submit([sleep(script, 20), enq(script, resource), deq(script, resource)]);
      script.runFor(2, 8);
      return `${job} has not moved for some seconds.`;
    },
  ),

  healthy(
    'long computation',
    2,
    'The job is in a counted loop that has only seconds left to run.',
    (script) => {
      const { job } = script.submit(
        repeat(script, 1000 * script.dice.between(2000, 4000), [code(' ALR 2,7', ' XR 3,2')]),
      );
      script.runFor(2, 4);
      return `${job} is using a whole processor. Is it in a loop?`;
    },
  ),

  healthy(
    'wait for a timer exit',
    2,
    "The job waits on an ECB that its own timer's exit will post.",
    (script) => {
      const { job } = script.submit([
        {
          code: [' STIMER REAL,ALARM,BINTVL=LATER', ' WAIT ECB=WAKE'],
          data: [
            ' DROP 12',
            ' USING *,15',
            'ALARM LR 2,14',
            ' POST WAKE',
            ' BR 2',
            "LATER DC F'9000'",
            "WAKE DC F'0'",
          ],
        },
      ]);
      script.runFor(3, 30);
      return `${job} is waiting, and I cannot see what for.`;
    },
  ),

  healthy(
    'recovered error',
    3,
    "A program check was recorded, but the job's ESTAE exit retried and the job went on.",
    (script) => {
      const { job } = script.submit([...failAndRetry(script), ...repeat(script, 1000, [sleep(script, 50)])]);
      script.runFor(2, 10);
      return `There is a LOGREC record for ${job}. Should I cancel it?`;
    },
  ),
];
