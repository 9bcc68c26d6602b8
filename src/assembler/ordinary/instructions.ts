/** Machine instructions: their operands, checks and encoding. */
import { BRANCH_MASKS, INSTRUCTIONS, instructionLength } from '../../isa/instructions.js';
import type { Instruction, OperandSyntax } from '../../isa/instructions.js';
import type { Line } from '../line.js';
import { SourceError } from '../source-error.js';
import { evaluateNumber, evaluateRegister, lengthOf } from './evaluate.js';
import { operandBoundary, refusesLiteral, registerRule } from './operand-rules.js';
import type { Program } from './program.js';
import { plainAttributes } from './symbols.js';
import { parseOperands } from './syntax.js';
import type { Expression, Operand } from './syntax.js';
import { resolveAddress } from './usings.js';

export interface Mnemonic {
  readonly instruction: Instruction;
  readonly length: number;
  /** The first operand that an extended branch mnemonic stands for. */
  readonly mask?: number;
}

function mnemonicsOf(instruction: Instruction): [string, Mnemonic][] {
  const { mnemonic, opcode, syntax, format } = instruction;
  const length = instructionLength(opcode > 0xff ? opcode >> 8 : opcode);
  const masks = syntax.startsWith('M1') ? Object.entries(BRANCH_MASKS) : [];
  return [
    [mnemonic, { instruction, length }],
    ...masks.map(([name, mask]): [string, Mnemonic] => [
      format === 'RR' ? `${name}R` : name,
      { instruction, length, mask },
    ]),
  ];
}

export const MNEMONICS: ReadonlyMap<string, Mnemonic> = new Map(INSTRUCTIONS.flatMap(mnemonicsOf));

/** Fills in one instruction. Each method takes the number of an operand, from 0, and the byte where it goes. */
class Encoder {
  constructor(
    private readonly program: Program,
    private readonly instruction: Instruction,
    private readonly operands: readonly Operand[],
    readonly code: Uint8Array,
  ) {}

  number(operand: number, what: string, most: number): number {
    return evaluateNumber(this.program, this.plain(operand), what, [0, most]);
  }

  /** That of MONITOR CALL is one of 16 classes. */
  immediate(operand: number): number {
    return this.number(operand, 'The immediate byte', this.instruction.mnemonic === 'MC' ? 15 : 255);
  }

  register(operand: number): number {
    const expression = this.plain(operand);
    const register = evaluateNumber(this.program, expression, 'The register', [0, 15]);
    const rule = registerRule(this.instruction, operand);
    if (!rule || rule.allows(register)) return register;
    throw new SourceError('register', `${this.instruction.mnemonic} needs ${rule.name} here.`, expression.at);
  }

  nibbles(at: number, high: number, low = 0): void {
    this.code[at] = (high << 4) | low;
  }

  /** D(B). */
  storage(operand: number, at: number): void {
    const { main, first, second } = this.operands[operand];
    if (second)
      throw new SourceError(
        'operands',
        'This operand takes a base register, but no index or length.',
        main.at,
      );
    this.address(main, first, at);
  }

  /** D(X,B), or D(R,B). Returns the register before the base. */
  indexed(operand: number, at: number): number {
    const { main, first, second } = this.operands[operand];
    const index = first ? evaluateRegister(this.program, first) : 0;
    this.address(main, second, at, index);
    return index;
  }

  /** D(L,B). Returns the length code, which is one less than the length. */
  withLength(operand: number, at: number, most: number): number {
    const { main, first, second } = this.operands[operand];
    this.address(main, second, at);
    const length = first
      ? evaluateNumber(this.program, first, 'The length', [0, most])
      : lengthOf(this.program, main);
    if (length > most)
      throw new SourceError('range', `The implied length is ${length}, over ${most}.`, main.at);
    return Math.max(0, length - 1);
  }

  private plain(operand: number): Expression {
    const { main, first, second } = this.operands[operand];
    if (first || second)
      throw new SourceError('operands', 'This operand is a single value, not an address.', main.at);
    return main;
  }

  private address(main: Expression, base: Expression | undefined, at: number, index = 0): void {
    const { field, address } = resolveAddress(this.program, main, base);
    this.code[at] = field >> 8;
    this.code[at + 1] = field;
    (this.program.line.addresses ??= [])[at / 2 - 1] = address;
    const boundary = operandBoundary(this.instruction);
    const dependsOnRegisters = index !== 0 || (base && field !== address);
    if (!dependsOnRegisters && address % boundary !== 0) {
      const message = `The operand of ${this.instruction.mnemonic} is not on a ${boundary}-byte boundary.`;
      this.program.report(new SourceError('alignment', message, main.at));
    }
  }
}

/** For each syntax, the number of operands and how they are encoded. */
const ENCODINGS: Record<OperandSyntax, [number, (e: Encoder) => void]> = {
  'R1,R2': [2, (e) => e.nibbles(1, e.register(0), e.register(1))],
  'M1,R2': [2, (e) => e.nibbles(1, e.number(0, 'The mask', 15), e.register(1))],
  R1: [1, (e) => e.nibbles(1, e.register(0))],
  I: [1, (e) => e.code.set([e.number(0, 'The SVC number', 255)], 1)],
  'RRE R1,R2': [2, (e) => e.nibbles(3, e.register(0), e.register(1))],
  'RRE R1': [1, (e) => e.nibbles(3, e.register(0))],
  'R1,D2(X2,B2)': [2, (e) => e.nibbles(1, e.register(0), e.indexed(1, 2))],
  'M1,D2(X2,B2)': [2, (e) => e.nibbles(1, e.number(0, 'The mask', 15), e.indexed(1, 2))],
  'R1,R3,D2(B2)': [
    3,
    (e) => {
      e.nibbles(1, e.register(0), e.register(1));
      e.storage(2, 2);
    },
  ],
  'R1,M3,D2(B2)': [
    3,
    (e) => {
      e.nibbles(1, e.register(0), e.number(1, 'The mask', 15));
      e.storage(2, 2);
    },
  ],
  'R1,D2(B2)': [
    2,
    (e) => {
      e.nibbles(1, e.register(0));
      e.storage(1, 2);
    },
  ],
  'D1(B1),I2': [
    2,
    (e) => {
      e.storage(0, 2);
      e.code[1] = e.immediate(1);
    },
  ],
  'D2(B2)': [1, (e) => e.storage(0, 2)],
  none: [0, () => undefined],
  'D1(L,B1),D2(B2)': [
    2,
    (e) => {
      e.code[1] = e.withLength(0, 2, 256);
      e.storage(1, 4);
    },
  ],
  'D1(L1,B1),D2(L2,B2)': [2, (e) => e.nibbles(1, e.withLength(0, 2, 16), e.withLength(1, 4, 16))],
  'D1(L1,B1),D2(B2),I3': [
    3,
    (e) => {
      e.nibbles(1, e.withLength(0, 2, 16), e.number(2, 'The rounding digit', 9));
      e.storage(1, 4);
    },
  ],
  'D1(R1,B1),D2(B2),R3': [
    3,
    (e) => {
      e.nibbles(1, e.indexed(0, 2), e.register(2));
      e.storage(1, 4);
    },
  ],
  'D1(B1),D2(B2)': [
    2,
    (e) => {
      e.storage(0, 2);
      e.storage(1, 4);
    },
  ],
};

export function placeInstruction(
  program: Program,
  line: Line,
  { instruction, length, mask }: Mnemonic,
): void {
  program.align(2, true);
  program.occupy(length, 'instruction');
  program.defineLabel(plainAttributes('I', length));

  const [count, encode] = ENCODINGS[instruction.syntax];
  const written = line.operands === '' ? [] : parseOperands(line.operands);
  const wanted = mask === undefined ? count : count - 1;
  if (written.length !== wanted) {
    const message = `${line.operation} takes ${wanted} operand${wanted === 1 ? '' : 's'}, not ${written.length}.`;
    throw new SourceError('operands', message, 0);
  }
  written.forEach(({ main, first, second }, operand) => {
    if (!program.literals.collect(main, line)) return;
    if (refusesLiteral(instruction, operand)) {
      throw new SourceError('operands', `A literal cannot be this operand of ${line.operation}.`, main.at);
    }
    if (main.kind !== 'literal' || first || second)
      program.useExtension('Adding anything to a literal', main.at);
  });
  const operands: readonly Operand[] =
    mask === undefined ? written : [{ main: { at: 0, kind: 'number', value: mask } }, ...written];

  line.finish = () => {
    const { opcode } = instruction;
    const code = program.allocate();
    // An instruction in error is left as zeros.
    const encoder = new Encoder(program, instruction, operands, new Uint8Array(length));
    encoder.code.set(opcode > 0xff ? [opcode >> 8, opcode] : [opcode]);
    encode(encoder);
    code.set(encoder.code);
  };
}
