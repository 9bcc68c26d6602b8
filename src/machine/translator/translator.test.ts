import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { instructionLength, INSTRUCTIONS, type Instruction } from '../../isa/instructions.js';
import { PswBit } from '../../isa/psw.js';
import { Assigned, Cr0, type Machine, type RunResult } from '../index.js';
import {
  assembled,
  CODE,
  DATA,
  EC,
  enableTranslation,
  machineWith,
  PAGE_TABLE,
  stateOf,
} from '../machine.fixture.js';
import { TEMPLATES } from './region.js';

const TRANSLATED = Object.keys(TEMPLATES);
const CALLED =
  'MR DR MVCL CLCL AP ZAP CVD PACK ED ADR TS CDS SVC SPM EX STOSM STNSM SPKA STCK STPT SSK RRB'.split(' ');
const DATA_SIZE = 0x1200;

const edgyWord = fc.oneof(
  fc.integer(),
  fc.integer({ min: -3, max: 70 }),
  fc.constantFrom(2 ** 31 - 1, -(2 ** 31), 0x8000),
);
const named = (mnemonic: string) => INSTRUCTIONS.find((each) => each.mnemonic === mnemonic) as Instruction;
const opcodeOf = ({ opcode }: Instruction, second: number) =>
  opcode > 0xff ? [opcode >>> 8, opcode & 0xff] : [opcode, second];
const based = (base: number, displacement: number) => [
  (base << 4) | (displacement >>> 8),
  displacement & 0xff,
];

/** Mostly in the data, and often close together or at the block boundary in the middle of it. */
const operand = fc.oneof(
  { weight: 12, arbitrary: fc.nat(12).map((at) => based(11, at)) },
  { weight: 12, arbitrary: fc.nat(0xfff).map((at) => based(11, at)) },
  { weight: 4, arbitrary: fc.integer({ min: 0x7e0, max: 0x800 }).map((at) => based(11, at)) },
  { weight: 2, arbitrary: fc.integer({ min: 0x1f0, max: 0x230 }).map((at) => based(0, at)) },
  { weight: 1, arbitrary: fc.tuple(fc.nat(15), fc.nat(0xfff)).map(([base, at]) => based(base, at)) },
);

function bytesOf(instruction: Instruction, second: number, first: number[], other: number[]): Uint8Array {
  const bytes = [...opcodeOf(instruction, second), ...first, ...other];
  return Uint8Array.from(bytes.slice(0, instructionLength(bytes[0])));
}

describe('each translated instruction does what its handler does', () => {
  const states = fc.sample(
    fc.record({
      registers: fc.array(edgyWord, { minLength: 11, maxLength: 11 }),
      data: fc.array(edgyWord, { minLength: 12, maxLength: 12 }),
      codeAndMask: fc.nat(63),
      isIndexSmall: fc.boolean(),
    }),
    { seed: 1, numRuns: 24 },
  );
  const second = fc.oneof(
    fc.nat(255),
    fc.nat(40),
    fc.nat(15).map((r1) => r1 << 4),
  );
  const background = Uint8Array.from(fc.sample(fc.nat(255), { seed: 2, numRuns: DATA_SIZE, unbiased: true }));

  test.each(TRANSLATED)('%s', (mnemonic) => {
    const isPairShift = /^S[LR]D/.test(mnemonic);
    const first = isPairShift ? fc.nat(40).map((by) => based(0, by)) : operand;
    let translatedSteps = 0;
    for (const parts of fc.sample(fc.tuple(second, first, operand), { seed: 3, numRuns: 16 })) {
      const code = bytesOf(named(mnemonic), ...parts);
      const [interpreted, translated] = [Infinity, 1].map((translateAfter) => {
        const machine = machineWith(code, { translateAfter });
        const [cpu] = machine.processors;
        machine.storage.writeBytes(DATA, background);
        const results = states.map(({ registers, data, codeAndMask, isIndexSmall }) => {
          cpu.gr.set([...registers, DATA, CODE]);
          if (isIndexSmall) cpu.gr[parts[0] & 0xf] &= 0xff00_3fff;
          data.forEach((word, index) => machine.storage.write32(DATA + 4 * index, word));
          cpu.psw = { high: EC | (codeAndMask << 8), low: CODE };
          // Two steps, since the last step of a slice is left to the handler by some templates.
          machine.run({ maxInstructions: 2 });
          return stateOf(machine);
        });
        translatedSteps += machine.translator.stepsTranslated;
        return results;
      });
      expect(translated, `bytes ${Buffer.from(code).toString('hex')}`).toEqual(interpreted);
    }
    expect(translatedSteps).toBeGreaterThan(50);
  });
});

describe('whole programs', () => {
  /** Registers 11 and 12 stay as bases. */
  const register = fc.nat(10);
  const statement = fc.record({
    mnemonic: fc.oneof(
      { weight: 5, arbitrary: fc.constantFrom(...TRANSLATED) },
      { weight: 1, arbitrary: fc.constantFrom(...CALLED) },
    ),
    registers: fc.tuple(register, register),
    operands: fc.tuple(operand, operand),
    target: fc.nat(99),
    reachesCode: fc.nat(39).map((draw) => draw === 7),
  });
  type Statement = typeof statement extends fc.Arbitrary<infer Value> ? Value : never;

  /** Every statement gets six bytes, padded with no-operations, and the last branches back to the first. */
  function programOf(statements: Statement[]): Uint8Array {
    const slots = statements.flatMap(({ mnemonic, registers: [r1, r2], operands, target, reachesCode }) => {
      const instruction = named(mnemonic);
      const isBranch = mnemonic.startsWith('B');
      const inCode = based(12, 6 * (target % statements.length) + (reachesCode && !isBranch ? r2 % 4 : 0));
      let second = (r1 << 4) | r2;
      if (instruction.format === 'RX') second = r1 << 4;
      else if (instruction.format === 'RR' && isBranch) second = (r1 << 4) | (r2 === 1 ? 12 : 0);
      else if (mnemonic === 'LM') second = (Math.min(r1, r2) << 4) | Math.max(r1, r2);
      else if (mnemonic === 'STOSM') second &= 0x45;
      else if (instruction.format === 'SS') second = target % (r1 === 0 ? 99 : 12);
      const first = isBranch || reachesCode || mnemonic === 'EX' ? inCode : operands[0];
      return [...bytesOf(instruction, second, first, operands[1]), 0x07, 0, 0x07, 0].slice(0, 6);
    });
    return Uint8Array.from([...slots, 0x07, 0xfc]);
  }

  const HANDLERS = 0x400;
  const handlers = assembled(`
         DROP  12
         USING *-X'400',0
         LPSW  X'28'
         LPSW  X'20'
         SPT   SLICE
         LPSW  X'18'
SLICE    DC    FL8'300000'`);

  const action = fc.oneof(
    { weight: 10, arbitrary: fc.record({ run: fc.integer({ min: 1, max: 900 }) }) },
    {
      weight: 2,
      arbitrary: fc.record({ overlay: fc.nat(120), bytes: fc.uint8Array({ minLength: 1, maxLength: 8 }) }),
    },
    { weight: 2, arbitrary: fc.record({ breakpoint: fc.nat(20), every: fc.integer({ min: 1, max: 30 }) }) },
    {
      weight: 3,
      arbitrary: fc.record({ restartWith: fc.constantFrom(0, PswBit.per, PswBit.external, PswBit.external) }),
    },
    { weight: 3, arbitrary: fc.constantFrom('snapshot', 'restore', 'remap', 'clear breakpoints' as const) },
  );
  type Action = typeof action extends fc.Arbitrary<infer Value> ? Value : never;

  function restart(machine: Machine, bits: number): void {
    for (const cpu of machine.processors) {
      cpu.gr.set([DATA, CODE], 11);
      cpu.psw = { high: EC | PswBit.translation | bits, low: CODE };
    }
  }

  function play(machine: Machine, actions: Action[]): unknown[] {
    enableTranslation(machine);
    for (const cpu of machine.processors) {
      cpu.realMemory.writeBytes(HANDLERS, handlers);
      [Assigned.programNewPsw, Assigned.svcNewPsw, Assigned.externalNewPsw].forEach((newPsw, index) => {
        cpu.realMemory.write32(newPsw, EC);
        cpu.realMemory.write32(newPsw + 4, HANDLERS + 4 * index);
      });
      cpu.cr[0] |= Cr0.cpuTimer | Cr0.lowAddressProtection;
      cpu.cr.set([0xb000_1000, DATA, DATA + 0x400], 9);
    }
    restart(machine, PswBit.external);
    const history: unknown[] = [];
    const note = (result: RunResult) =>
      history.push(result.reason, result.processor?.address, stateOf(machine));
    machine.observe({
      interruption: (cpu, kind, code) => history.push(`${cpu.address} ${kind} ${code} at ${machine.now}`),
    });
    let snapshot = machine.snapshot();
    let removers: (() => void)[] = [];
    for (const step of actions) {
      if (step === 'snapshot') snapshot = machine.snapshot();
      else if (step === 'restore') machine.restore(snapshot);
      else if (step === 'remap')
        machine.storage.write16(PAGE_TABLE + 2 * 3, machine.storage.read16(PAGE_TABLE + 2 * 3) ^ 0x60);
      else if (typeof step === 'string') removers = removers.filter((remove) => remove());
      else if ('overlay' in step) machine.storage.writeBytes(CODE + step.overlay, step.bytes);
      else if ('restartWith' in step) restart(machine, step.restartWith);
      else if ('breakpoint' in step) {
        let arrivals = 0;
        removers.push(
          machine.breakpoints.add(CODE + 6 * step.breakpoint, () => ++arrivals % step.every === 0),
        );
      } else note(machine.run({ maxInstructions: step.run }));
      note(machine.run({ maxInstructions: 60 }));
    }
    return history;
  }

  test('have the same history with translation on and off', () => {
    const steps = { translated: 0, all: 0 };
    fc.assert(
      fc.property(
        fc.array(statement, { minLength: 3, maxLength: 99, size: 'medium' }),
        fc.array(action, { minLength: 8, maxLength: 20 }),
        fc.record({
          processors: fc.integer({ min: 1, max: 3 }),
          seed: fc.nat(),
          translateAfter: fc.constantFrom(1, 2, 20),
        }),
        fc.uint8Array({ minLength: 64, maxLength: 64 }),
        (statements, actions, options, data) => {
          const [interpreted, translated] = [Infinity, options.translateAfter].map((translateAfter) => {
            const machine = machineWith(programOf(statements), { ...options, translateAfter });
            for (let at = 0; at < DATA_SIZE; at += 3 * data.length)
              machine.storage.writeBytes(DATA + at, data);
            const history = play(machine, actions);
            steps.translated += machine.translator.stepsTranslated;
            if (translateAfter !== Infinity) steps.all += machine.now * options.processors;
            return history;
          });
          expect(translated).toEqual(interpreted);
        },
      ),
      { seed: 370, numRuns: 150 },
    );
    expect(steps.translated / steps.all).toBeGreaterThan(0.5);
  });
});

test.each([
  ['the next instruction', 'STC   3,NEXT+3'],
  ['the next instruction, by way of a handler', 'EX    0,PATCH'],
])('a hot loop that changes %s runs the new one', (_, patch) => {
  const machine = machineWith(
    assembled(`
         LA    3,200
LOOP     ${patch}
NEXT     LA    4,0(,4)
         BCT   3,LOOP
         SVC   0
PATCH    STC   3,NEXT+3`),
    { translateAfter: 1 },
  );
  machine.run();
  expect(machine.processors[0].gr[4]).toBe((200 * 201) / 2);
});

test('a hot loop that takes its own page away faults on the next instruction', () => {
  const machine = machineWith(
    assembled(`
         LA    3,50
LOOP     LA    5,3
         C     3,=F'1'
         BNE   *+8
         LA    5,2
         SLL   5,12
         IPTE  4,5
AFTER    BCT   3,LOOP
         SVC   0`),
    { translateAfter: 1 },
  );
  enableTranslation(machine);
  machine.processors[0].gr[4] = PAGE_TABLE;
  machine.run();
  expect(machine.storage.read16(Assigned.programLengthAndCode + 2)).toBe(0x11);
  expect(machine.processors[0].gr[3]).toBe(1);
  expect(machine.translator.stepsTranslated).toBeGreaterThan(50);
});
