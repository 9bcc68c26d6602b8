import type { IncidentKind } from './incident.js';
import { code, lock, sleep, supervisorState, useStorage } from './pieces.js';

const NOISE = ["F'-1'", "C'DATA'", "X'00000043'", "X'40404040'", "F'1'", "X'0000125C'"];
const NEW_PSWS = { external: '58', SVC: '60', 'I/O': '78' } as const;
const DEAD = 'The console is dead.';

export const OVERLAYS: readonly IncidentKind[] = [
  {
    name: 'overlaid spin lockword',
    level: 1,
    write(script) {
      const name = script.dice.pick(['SALLOC', 'DISP', 'SRM']);
      const asker = script.submit(
        [sleep(script, 50), supervisorState, code('ASK DS 0H'), lock('OBTAIN', name), lock('RELEASE', name)],
        { authorized: true },
      );
      script.runUntil(asker, 'ASK');
      script.when(`"LOCK(${name})" is overlaid with "${script.dice.pick(NOISE)}"`);
      script.runFor(1, 2);
      const explanation = `The ${name} lockword holds data, so the lock can never be obtained.`;
      return {
        symptom: 'disabled-loop',
        cause: 'overlaid-lockword',
        culprits: [],
        explanation,
        complaint: 'The system light is solid.',
      };
    },
  },
  {
    name: 'lockword overlaid by a runaway move',
    level: 3,
    write(script) {
      const move = {
        code: [' L 6,PSALITA-PSA', ' L 6,0(,6)', ' MVC 8(8,6),TITLE'],
        data: ["TITLE DC C'PAGE ONE'"],
      };
      const culprit = script.submit([sleep(script, 50), supervisorState, move, sleep(script, 60000)], {
        authorized: true,
      });
      script.submit([sleep(script, 80), supervisorState, lock('OBTAIN', 'SALLOC')], { authorized: true });
      script.runFor(2, 3);
      const explanation = `${culprit.module} moved its own text over the SALLOC lockword.`;
      return {
        symptom: 'disabled-loop',
        cause: 'overlaid-lockword',
        culprits: [culprit],
        explanation,
        complaint: 'The system light is solid.',
      };
    },
  },
  {
    name: 'overlaid local lockword',
    level: 2,
    write(script) {
      const victim = script.submit([sleep(script, 50), code('ASK DS 0H'), useStorage(script)]);
      script.runUntil(victim, 'ASK');
      script.when(
        `"ASCB(${victim.job}).ASCBLOCK" is overlaid with "${script.dice.pick(["X'7FFFFFFF'", "C'DATA'", "F'1'"])}"`,
      );
      script.runFor(3, 20);
      const explanation = `The local lockword of ${victim.job} says that the lock is held, and nobody holds it.`;
      return {
        symptom: 'enabled-wait',
        cause: 'overlaid-lockword',
        culprits: [],
        explanation,
        complaint: `${victim.job} is hung.`,
      };
    },
  },
  {
    name: 'new PSW overlaid with a wait',
    level: 1,
    write(script) {
      const processor = script.anyProcessor();
      const [name, offset] = script.dice.pick(Object.entries(NEW_PSWS).slice(0, 2));
      const job = script.submit(
        [sleep(script, 50), code('WORK DS 0H'), useStorage(script), sleep(script, 50)],
        { processor },
      );
      script.runUntil(job, 'WORK');
      script.when(
        `"PSA(${processor})+${offset}" is overlaid with "X'${script.dice.pick(['000A000000000000', '040E000000A41C20'])}'"`,
      );
      script.runFor(2, 3);
      const explanation = `The ${name} new PSW of processor ${processor} was overlaid with one that has the wait bit on.`;
      return {
        symptom: 'disabled-wait',
        cause: 'overlaid-psw',
        culprits: [],
        explanation,
        complaint: `${DEAD} The wait code is not in the book.`,
      };
    },
  },
  {
    name: 'program new PSW overlaid',
    level: 2,
    write(script) {
      const processor = script.anyProcessor();
      const job = script.submit([sleep(script, 50), code("FAIL DC H'0'")], { processor });
      script.runUntil(job, 'FAIL');
      script.when(
        `"PSA(${processor})+68" is overlaid with "${script.dice.pick(["XL8'00'", "X'040C000000000001'", "C'OVERLAID'"])}"`,
      );
      script.runFor(1, 2);
      const explanation = `The program new PSW of processor ${processor} is itself bad, so each program check causes the next.`;
      return {
        symptom: 'disabled-loop',
        cause: 'overlaid-psw',
        culprits: [],
        explanation,
        complaint: 'The system light is solid.',
      };
    },
  },
];
