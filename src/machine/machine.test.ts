import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { ASSIST_OPCODE } from '../isa/instructions.js';
import { ProgramCode } from '../isa/program-codes.js';
import { PswBit } from '../isa/psw.js';
import {
  Assigned,
  Cr0,
  deserialiseSnapshot,
  Machine,
  serialiseSnapshot,
  type Assist,
  type Processor,
} from './index.js';
import {
  assembled,
  CODE,
  DATA,
  EC,
  enableTranslation,
  machineWith,
  PAGE_TABLE,
  programInterruption,
  runStatements,
  stateOf,
  Stop,
} from './machine.fixture.js';

const COUNT_TO_1000 = assembled(`
         LA    3,1000
LOOP     AR    4,3
         BCT   3,LOOP
         SVC   7`);

describe('virtual time', () => {
  test.each([1, 2, 3, 4])('%i processors each run a million instructions a second', (processors) => {
    const machine = machineWith('07FC', { processors });
    expect(machine.run({ untilTime: 1e6 })).toEqual({ reason: 'time' });
    expect(machine.now).toBe(1e6);
    const counts = machine.processors.map((cpu) => cpu.instructionCount);
    expect(counts.reduce((sum, count) => sum + count)).toBe(processors * 1e6);
    for (const count of counts) expect(Math.abs(count - 1e6)).toBeLessThan(30_000);
  });

  test('the rate can be set', () => {
    const machine = machineWith(COUNT_TO_1000, { instructionsPerSecond: 4e6 });
    expect(machine.run().reason).toBe('idle');
    expect(machine.now).toBe(2002 / 4);
    expect(machine.processors[0].gr[4]).toBe(500_500);
  });

  test('an idle machine lets the time that it was given pass', () => {
    const machine = machineWith('0A00');
    expect(machine.run({ untilTime: 5e6 }).reason).toBe('idle');
    expect(machine.now).toBe(5e6);
  });

  test.each([
    ['program checks', { high: EC, low: DATA }],
    ['invalid PSWs', { high: EC | 0x8000_0000, low: 0 }],
    ['odd addresses', { high: EC, low: 1 }],
  ])('a loop of %s uses up the budget', (_, { high, low }) => {
    const machine = machineWith('0000');
    machine.storage.write32(Assigned.programNewPsw, high);
    machine.storage.write32(Assigned.programNewPsw + 4, low);
    expect(machine.run({ maxInstructions: 500 }).reason).toBe('budget');
    expect(machine.now).toBe(500);
  });
});

describe('two processors updating one byte', () => {
  /** Each turns its own bit on and off, and counts in R6 the times that the bit was not as it had left it. */
  const lostUpdates = (update: (instruction: string, bit: string) => string, seed: number): number => {
    const loop = (name: string, bit: string) => `
${name}     TM    0(11),${bit}
         BZ    *+8
         LA    6,1(,6)
         ${update('O', bit)}
         ${update('X', bit)}
         BCT   3,${name}
         SVC   0`;
    const machine = machineWith(
      assembled(`\n         B     LOP1\n         B     LOP2${loop('LOP1', '1')}${loop('LOP2', '2')}`),
      { processors: 2, seed },
    );
    machine.processors[1].psw = { high: EC, low: CODE + 4 };
    for (const cpu of machine.processors) cpu.gr[3] = 1000;
    machine.run();
    expect(machine.processors.map((cpu) => cpu.psw.low)).toEqual([Stop.svc, Stop.svc]);
    return machine.processors[0].gr[6] + machine.processors[1].gr[6];
  };
  const swap = (operation: string, bit: string) =>
    [
      `L     4,0(,11)`,
      'LR    5,4',
      `${operation}     5,=AL1(${bit},0,0,0)`,
      'CS    4,5,0(11)',
      'BNE   *-10',
    ].join('\n         ');

  test.each([1, 2, 3])('OI and XI lose updates, and CS does not, with seed %i', (seed) => {
    expect(lostUpdates((operation, bit) => `${operation}I    0(11),${bit}`, seed)).toBeGreaterThan(0);
    expect(lostUpdates(swap, seed)).toBe(0);
  });

  test('a replaced interleaver can put a store between the two halves of an NI', () => {
    const machine = machineWith('94F0B000 0A00 9255B000 0A00', { processors: 2 });
    machine.storage.write8(DATA, 0xff);
    machine.processors[1].psw = { high: EC, low: CODE + 6 };
    let turns = 0;
    machine.interleaver = { next: (running) => ({ processor: running[turns++ % 2], instructions: 1 }) };
    machine.run({ maxInstructions: 2 });
    expect(machine.storage.read8(DATA)).toBe(0x55);
    machine.run();
    expect(machine.storage.read8(DATA)).toBe(0xf0);
  });
});

describe('cutting a run', () => {
  /** Races, clock readings, timer interruptions, waits, signals and a long move. */
  const BUSY = assembled(`
         MVC   X'58'(8,0),ONTIMER
         STOSM X'300',1
LOOP     XI    0(11),X'55'
         STCK  8(11)
         AL    4,12(,11)
         AL    4,0(,11)
         OI    1(11),1
         NI    1(11),X'FE'
         TM    15(11),X'70'
         BNZ   LOOP
         SIGP  6,7,3
         LM    0,3,LONG
         MVCL  0,2
         LPSW  WAIT
TIMER    SPT   SLICE
         LA    5,1(,5)
         LPSW  RUN
         DS    0D
SLICE    DC    FL8'700000'
ONTIMER  DC    X'00080000',A(TIMER)
WAIT     DC    X'010A0000',F'0'
RUN      DC    X'01080000',A(LOOP)
LONG     DC    A(X'5000',5000,X'3000',16)`);

  function busyMachine(seed: number): Machine {
    const machine = machineWith(BUSY, { processors: 3, seed, translateAfter: 30 });
    for (const cpu of machine.processors) cpu.cr[0] = Cr0.cpuTimer | Cr0.emergencySignal;
    return machine;
  }

  const END = 6000;
  const cut = fc.record({
    kind: fc.constantFrom('budget', 'time', 'breakpoint', 'halt', 'snapshot', 'detour'),
    size: fc.integer({ min: 1, max: 300 }),
  });

  test('never changes the future', () => {
    fc.assert(
      fc.property(fc.nat(), fc.array(cut, { minLength: 20, maxLength: 40 }), (seed, cuts) => {
        const whole = busyMachine(seed);
        whole.run({ untilTime: END });
        expect(whole.processors.every((cpu) => cpu.gr[5] > 10)).toBe(true);

        let machine = busyMachine(seed);
        for (const { kind, size } of cuts) {
          let left = size;
          let remove = (): void => undefined;
          if (kind === 'breakpoint') remove = machine.breakpoints.add(CODE + 10 + 4 * (size % 8));
          if (kind === 'halt')
            remove = machine.observe({
              instruction: () => --left === 0 && machine.halt(),
              access: () => undefined,
            });
          if (kind === 'detour') {
            const snapshot = machine.snapshot();
            machine.run({ maxInstructions: size });
            machine.restore(snapshot);
          }
          if (kind === 'snapshot') {
            const snapshot = deserialiseSnapshot(serialiseSnapshot(machine.snapshot()));
            machine = new Machine({ ...snapshot.configuration, seed: 0 });
            machine.restore(snapshot);
          }
          const untilTime = Math.min(END, kind === 'time' ? machine.now + size / 7 : END);
          machine.run({ untilTime, maxInstructions: kind === 'budget' ? size : 400 });
          remove();
        }
        machine.run({ untilTime: END });
        expect(stateOf(machine)).toBe(stateOf(whole));
      }),
      { seed: 370, numRuns: 25 },
    );
  });

  test('another seed gives another future', () => {
    const [first, second] = [1, 2].map(busyMachine);
    for (const machine of [first, second]) machine.run({ untilTime: END });
    expect(stateOf(first)).not.toBe(stateOf(second));
  });
});

describe('breakpoints', () => {
  test('stop before the instruction, and are passed once by the next run', () => {
    const machine = machineWith(COUNT_TO_1000);
    const [cpu] = machine.processors;
    const remove = machine.breakpoints.add(CODE + 4);
    const stops = [0, 1].map(() => [machine.run().processor === cpu, cpu.psw.low, cpu.gr[4]]);
    expect(stops).toEqual([
      [true, CODE + 4, 0],
      [true, CODE + 4, 1000],
    ]);
    remove();
    expect(machine.run().reason).toBe('idle');
  });

  test.each([Infinity, 5])(
    'call their test once for each arrival, translating after %d',
    (translateAfter) => {
      const machine = machineWith(COUNT_TO_1000, { translateAfter });
      machine.run({ maxInstructions: 101 });
      let arrivals = 0;
      machine.breakpoints.add(CODE + 6, () => ++arrivals === 700);
      expect(machine.run().reason).toBe('breakpoint');
      expect(machine.processors[0].gr[3]).toBe(1000 - 50 - 699);
    },
  );
});

test('observers see each instruction, access and interruption', () => {
  const machine = machineWith('5810B000 5010B7FE 0A07');
  const seen: string[] = [];
  const remove = machine.observe({
    instruction: (_, address) => seen.push(`at ${address - CODE}`),
    access: (_, address, length, isStore) =>
      seen.push(`${isStore ? 'store' : 'fetch'} ${length} at ${(address - DATA).toString(16)}`),
    interruption: (_, kind, code) => seen.push(`${kind} ${code}`),
  });
  machine.run();
  remove();
  machine.processors[0].restart();
  expect(seen).toEqual(['at 0', 'fetch 4 at 0', 'at 4', 'store 2 at 7fe', 'store 2 at 800', 'at 8', 'svc 7']);
});

describe('assists', () => {
  const run = (assist: Assist, prepare?: (cpu: Processor) => void, id = 0x8000_0001) =>
    runStatements(`         DC    X'${ASSIST_OPCODE.toString(16).toUpperCase()}80000001'`, prepare, {
      assists: new Map([[id, assist]]),
    });

  test('are privileged, and need a known number', () => {
    const inProblemState = (cpu: Processor) => (cpu.psw = { high: EC | PswBit.problemState, low: CODE });
    expect(programInterruption(run(expect.unreachable, inProblemState)).code).toBe(
      ProgramCode.privilegedOperation,
    );
    expect(programInterruption(run(expect.unreachable, undefined, 2))).toEqual({
      code: ProgramCode.operation,
      length: 6,
      next: 6,
    });
  });

  test('are nullified by a page fault, and keep their earlier stores', () => {
    const cpu = run(
      ({ memory }) => {
        memory.write8(DATA, 1);
        memory.write32(0x4ffe, -1);
      },
      ({ machine }) => {
        enableTranslation(machine);
        machine.storage.write16(PAGE_TABLE + 2 * 5, 8);
      },
    );
    expect(programInterruption(cpu)).toEqual({ code: ProgramCode.pageTranslation, length: 6, next: 0 });
    expect([DATA, 0x4ffe].map((at) => cpu.storage.read8(at))).toEqual([1, 0]);
    expect(cpu.storage.read32(Assigned.translationException)).toBe(0x5000);
  });

  test('see a change of key in the very next access', () => {
    const cpu = run((each) => {
      each.memory.write8(DATA, 1);
      each.psw = { ...each.psw, high: EC | 0x80_0000 };
      each.memoryWith({ key: 0 }).write8(DATA, 2);
      each.memory.write8(DATA, 3);
    });
    expect([programInterruption(cpu).code, cpu.storage.read8(DATA)]).toEqual([ProgramCode.protection, 2]);
  });

  test('that run again use up the time that they charge', () => {
    let runs = 0;
    const cpu = run((each) => {
      runs++;
      each.charge(9_999);
      each.reexecute();
    });
    expect([runs, cpu.machine.now, cpu.psw.low]).toEqual([10, 100_000, CODE]);
  });
});

test.each([
  [{ processors: 5 }, '1 to 4 processors'],
  [{ storageBytes: 5000 }, 'whole 4K pages'],
  [{ instructionsPerSecond: 0 }, 'instructions a second'],
])('a machine with %o is refused', (options, message) => {
  expect(() => machineWith('', options)).toThrow(message);
});
