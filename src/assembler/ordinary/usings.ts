/** USING and DROP, and turning an address into a base register and displacement. */
import type { Line } from '../line.js';
import { SourceError } from '../source-error.js';
import { evaluate, evaluateNumber, evaluateRegister } from './evaluate.js';
import type { Program } from './program.js';
import { parseExpressions } from './syntax.js';
import type { Expression } from './syntax.js';
import { assembledAddress, sectionOf } from './value.js';
import type { Section, Value } from './value.js';

/** What a register is promised to hold. Without a section, that is an absolute address. */
export interface Using {
  readonly section: Section | undefined;
  readonly offset: number;
}

const RANGE = 4096;

function simple(value: Value, at: number): Using {
  const section = sectionOf(value);
  if (section || value.bases.length === 0) return { section, offset: value.offset };
  throw new SourceError(
    'addressability',
    'This expression is neither a number nor an address in one section.',
    at,
  );
}

export function placeUsing(program: Program, line: Line): void {
  const [base, ...registers] = parseExpressions(line.operands);
  if (registers.length === 0) throw new SourceError('syntax', 'USING needs an address and a register.', 0);
  program.markLocation();
  line.finish = () => {
    const value = evaluate(program, base);
    const { section, offset } = simple(value, base.at);
    line.addresses = [undefined, assembledAddress(value)];
    registers.forEach((register, index) => {
      const number = evaluateRegister(program, register);
      if (number === 0 && index > 0)
        throw new SourceError('register', 'Only the first base register can be 0.', register.at);
      // As a base, register 0 always gives zero, whatever it is said to hold.
      program.usings.set(number, { section, offset: number === 0 ? 0 : offset + index * RANGE });
    });
  };
}

export function placeDrop(program: Program, line: Line): void {
  const registers = line.operands === '' || line.operands === ',' ? [] : parseExpressions(line.operands);
  line.finish = () => {
    if (registers.length === 0) program.usings.clear();
    for (const expression of registers) {
      const register = evaluateRegister(program, expression);
      if (program.usings.delete(register)) continue;
      program.report(
        new SourceError(
          program.isHlasm ? 'ignored' : 'register',
          `Register ${register} has no USING to drop.`,
          expression.at,
        ),
      );
    }
  };
}

export interface ResolvedAddress {
  /** The base register and displacement, as the instruction's 16 bits. */
  readonly field: number;
  /** The assembled address, or with an explicit base register just the displacement. */
  readonly address: number;
}

/** Without an explicit base, the smallest displacement wins, and then the highest register. */
export function resolveAddress(
  program: Program,
  main: Expression,
  base: Expression | undefined,
): ResolvedAddress {
  if (base) {
    const displacement = evaluateNumber(program, main, 'The displacement', [0, RANGE - 1], 'range');
    return { field: evaluateRegister(program, base) * RANGE + displacement, address: displacement };
  }
  const value = evaluate(program, main);
  const { section, offset } = simple(value, main.at);
  let register = 0;
  let displacement = section || offset < 0 ? Infinity : offset;
  for (const [candidate, using] of program.usings) {
    const distance = offset - using.offset;
    if (using.section !== section || distance < 0) continue;
    if (distance < displacement || (distance === displacement && candidate > register)) {
      register = candidate;
      displacement = distance;
    }
  }
  if (displacement < RANGE)
    return { field: register * RANGE + displacement, address: assembledAddress(value) };
  const cause = !section
    ? `${offset} is not from 0 to ${RANGE - 1}`
    : displacement === Infinity
      ? `no USING covers this part of ${section.name || 'the unnamed section'}`
      : `it is ${displacement - RANGE + 1} bytes beyond the range of register ${register}`;
  throw new SourceError('addressability', `The operand is not addressable: ${cause}.`, main.at);
}
