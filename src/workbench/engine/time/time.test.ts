import { describe, expect, it } from 'vitest';
import { faults, Testbed } from '../../../index.js';
import type { Machine } from '../../../machine/index.js';
import { draftOf, startEngine } from '../engine.fixture.js';
import { Playhead } from './playhead.js';
import { Recording } from './recording.js';

const COUNTER = `\
COUNTER  CSECT
         LR    12,15
         USING COUNTER,12
         L     3,TURNS
AGAIN    A     4,STEP
STORE    ST    4,TOTAL
         BCT   3,AGAIN
SAME     MVC   KEPT,KEPT
CALL     SVC   11
DONE     BR    14
TURNS    DC    F'9000'
STEP     DC    F'1'
TOTAL    DC    F'0'
KEPT     DC    F'5'
         END`;

const stateOf = ({ processors }: Machine) => processors.map(({ psw, gr }) => [psw, [...gr]]);

/** Two jobs, and a fault part of the way through. */
function record(advance: (system: Testbed, instructions: number) => void) {
  const system = Testbed.ipl();
  system.addProgram('COUNTER', COUNTER);
  system.submit('A', 'COUNTER', { processor: 0 });
  system.submit('B', 'COUNTER', { processor: 1 });
  const recording = new Recording(system);
  advance(system, 6000);
  system.inject(faults.checkStop(1));
  advance(system, 6000);
  recording.mark();
  return recording;
}

const inOneGo = (system: Testbed, maxInstructions: number) =>
  void system.live.machine.run({ maxInstructions });

describe('the playhead', () => {
  it('finds, going backwards, the states that a machine went through going forwards', () => {
    const seen: unknown[] = [];
    record((system, instructions) => {
      for (let count = 0; count < instructions; count++) {
        seen.push(stateOf(system.live.machine));
        inOneGo(system, 1);
      }
    });
    const recording = record(inOneGo);
    const playhead = new Playhead(recording);
    for (const index of [11_999, 11_998, 9000, 6003, 6002, 6001, 6000, 5999, 5998, 150, 1, 0, 11_000]) {
      playhead.seek(recording.first.instruction + index);
      expect(stateOf(playhead.machine), `instruction ${index}`).toEqual(seen[index]);
    }
  });

  it.each([0, undefined])(
    'steps processor %s to a new PSW each time, through assists too, and back',
    (processor) => {
      const recording = record(inOneGo);
      const playhead = new Playhead(recording);
      const where = () =>
        JSON.stringify(
          playhead.machine.processors
            .filter(({ address }) => address === (processor ?? address))
            .map(({ psw }) => psw),
        );
      // While the first job starts, when nearly all of the time goes on assists.
      playhead.seek(recording.first.instruction + 300);
      const path = [where()];
      for (let steps = 0; steps < 40; steps++) {
        expect(playhead.step(1, processor)).toBe(true);
        expect(where()).not.toBe(path.at(-1));
        path.push(where());
      }
      for (const expected of path.reverse().slice(1)) {
        playhead.step(-1, processor);
        expect(where()).toBe(expected);
      }
      playhead.goTo(recording.last);
      expect(playhead.step(1, processor)).toBe(false);
    },
  );
});

describe('the last store', () => {
  async function afterRun() {
    const bench = startEngine();
    const steps = await bench.engine.runDraft(
      draftOf(`Feature: F\nScenario: S\nGiven a system with 1 processor\nAnd the program "COUNTER":\n"""\n${COUNTER}\n"""
        When job "A" runs "COUNTER"
        And the system runs until "COUNTER.STORE" is reached
        And "COUNTER.STEP" is overlaid with "F'2'"
        And the system runs until "COUNTER.DONE" is reached`),
      1,
    );
    expect(steps.filter(({ status }) => status !== 'passed')).toEqual([]);
    return bench;
  }

  it('is the last of many, and the one before it can be found next', async () => {
    const { engine } = await afterRun();
    const count = () => engine.processors()[0].registers[3].value;
    expect(await engine.travelToLastStore('COUNTER.TOTAL+3')).toContain('CPU 0, at COUNTER+A,');
    expect(count()).toBe('00000001');
    await engine.travelToLastStore('COUNTER.TOTAL+3');
    expect(count()).toBe('00000002');
  });

  it('is found in a machine that has stopped for good', async () => {
    const { engine } = startEngine();
    await engine.startLesson('disabled-wait');
    expect(await engine.travelToLastStore('61.')).toContain('a step of the scenario did');
  });

  it.each([
    ['one that changed nothing', 'COUNTER.KEPT', 'at COUNTER+12,'],
    ['a fault', 'COUNTER.STEP+3', 'a step of the scenario did'],
    ['an interruption', 'PSA.FLCSVCN+1', 'An interruption or a channel'],
    ['none', 'PSA.FLCMNPSW', 'Nothing has stored into 000070'],
  ])('may be %s', async (_, target, expected) => {
    const { engine } = await afterRun();
    expect(await engine.travelToLastStore(target)).toContain(expected);
  });
});
