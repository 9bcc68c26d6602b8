/** DC, DS, CCW and CXD: placing data in the first pass and generating it in the second. */
import { EBCDIC_BLANK } from '../../isa/ebcdic.js';
import type { Line } from '../line.js';
import type { RelocationKind } from '../object/object-module.js';
import { SourceError } from '../source-error.js';
import {
  DOUBLEWORD,
  LARGEST_ADDRESS,
  boundaryOf,
  checkDefinable,
  hasValue,
  measure,
  naturalBytes,
} from './constant-layout.js';
import type { Layout } from './constant-layout.js';
import { evaluate, evaluateNumber } from './evaluate.js';
import { fixedPoint, floatingPoint, integerBytes } from './numbers.js';
import type { Program } from './program.js';
import { plainAttributes } from './symbols.js';
import { parseConstants, parseExpressions } from './syntax.js';
import type { Constant, Expression, Operand } from './syntax.js';
import { resolveAddress } from './usings.js';
import { alignUp, assembledAddress } from './value.js';

const ZONED_ZERO = 0xf0;
const WORD = 4;
const RESERVED_CCW_FLAGS = 0x03;

/** Characters are padded and cut on the right; everything else on the left. */
function fitted(type: string, bytes: Uint8Array, length: number): Uint8Array {
  const field = new Uint8Array(length).fill(type === 'C' ? EBCDIC_BLANK : type === 'Z' ? ZONED_ZERO : 0);
  if (type === 'C') field.set(bytes.subarray(0, length));
  else field.set(bytes.subarray(Math.max(0, bytes.length - length)), Math.max(0, length - bytes.length));
  return field;
}

function dataField(program: Program, layout: Layout, text: string, bits: number): Uint8Array {
  const { type, at } = layout.constant;
  const length = Math.ceil(bits / 8);
  if ('EDL'.includes(type)) return floatingPoint(text, length, layout);
  if (!'FH'.includes(type)) return fitted(type, naturalBytes(type, text), length);
  const value = fixedPoint(text, layout);
  if (BigInt.asIntN(bits, value) !== value) {
    program.report(
      new SourceError('truncation', `${text} does not fit in ${bits} bits, and is cut on the left.`, at),
    );
  }
  return integerBytes(value, length);
}

function symbolName(expression: Expression): string {
  if (expression.kind === 'symbol') return expression.name;
  throw new SourceError('constant', 'A V-type or Q-type constant takes just a name.', expression.at);
}

function relocatable(program: Program, expression: Expression, offset: number, bits: number): Uint8Array {
  const value = evaluate(program, expression);
  const length = Math.ceil(bits / 8);
  for (const { section, sign } of value.bases) {
    if (bits % 8 !== 0 || length < 2) {
      throw new SourceError('constant', 'An address needs a constant of 2, 3 or 4 bytes.', expression.at);
    }
    if (section.kind !== 'dummy') program.relocate(offset, length, 'address', section, sign);
    else if (program.line.section?.kind !== 'dummy') {
      const message = `The address of a field of the DSECT ${section.name} is not known until the program runs.`;
      throw new SourceError('constant', message, expression.at);
    }
  }
  return integerBytes(BigInt(assembledAddress(value)), length);
}

function checkHalfword(program: Program, type: string, expression: Expression): void {
  const { offset, bases } = evaluate(program, expression);
  if (type === 'A' && bases.length > 0) program.useExtension('An address in AL2', expression.at);
  if (type === 'Y' && (bases.length > 0 || offset !== (offset << 16) >> 16)) {
    const what = bases.length > 0 ? 'An address may' : `${offset} does`;
    program.report(new SourceError('truncation', `${what} not fit in a Y-type constant.`, expression.at));
  }
}

function addressField(
  program: Program,
  type: string,
  operand: Operand,
  offset: number,
  bits: number,
): Uint8Array {
  if (type === 'A' || type === 'Y') {
    if (bits === 16) checkHalfword(program, type, operand.main);
    return relocatable(program, operand.main, offset, bits);
  }
  if (type === 'S') {
    if (operand.second)
      throw new SourceError('syntax', 'An S-type constant has no index.', operand.second.at);
    return integerBytes(BigInt(resolveAddress(program, operand.main, operand.first).field), 2);
  }
  const name = symbolName(operand.main);
  // A constant in a DSECT only describes storage, so it refers to nothing.
  if (program.line.section?.kind !== 'section') return new Uint8Array(bits / 8);
  const kind: RelocationKind = type === 'V' ? 'branch' : 'pseudo-register';
  const target =
    type === 'V' ? program.sections.external(name) : program.pseudoRegister(name, operand.main.at);
  program.relocate(offset, bits / 8, kind, target, 1);
  return new Uint8Array(bits / 8);
}

/** Copies `count` bits: the first of `field` if they are characters or floating point, otherwise the last. */
function copyBits(type: string, field: Uint8Array, count: number, into: Uint8Array, position: number): void {
  if (position % 8 === 0 && count % 8 === 0) return into.set(field, position / 8);
  const skipped = 'CEDL'.includes(type) ? 0 : 8 * field.length - count;
  for (let index = 0; index < count; index++) {
    const [from, to] = [skipped + index, position + index];
    if (field[from >> 3] & (0x80 >> (from & 7))) into[to >> 3] |= 0x80 >> (to & 7);
  }
}

/** Bit fields are packed end to end; anything else goes on its boundary. Both positions are in bits. */
function startOf(constant: Constant, position: number): number {
  return constant.isLengthInBits ? position : alignUp(position, 8 * boundaryOf(constant));
}

/** Where each operand starts, in bits from the start of the section, and where the last one ends, in bytes. */
function arrange(layouts: readonly Layout[], offset: number): { starts: number[]; end: number } {
  let position = 8 * offset;
  const starts = layouts.map(({ constant, totalBits }) => {
    const start = startOf(constant, position);
    position = start + totalBits;
    return start;
  });
  return { starts, end: Math.ceil(position / 8) };
}

/** Generates the current line's constants. In a literal, `*` stays at the instruction that uses it. */
export function generateConstants(program: Program, layouts: readonly Layout[], isLiteral = false): void {
  const { line } = program;
  const code = program.allocate();
  const { starts } = arrange(layouts, line.offset);
  layouts.forEach((layout, operand) => {
    const { type, texts, addresses } = layout.constant;
    const data = texts.map((text, index) => dataField(program, layout, text, layout.fieldBits[index]));
    let position = starts[operand];
    for (let copy = 0; copy < layout.copies; copy++) {
      layout.fieldBits.forEach((bits, index) => {
        const offset = Math.floor(position / 8);
        if (!isLiteral) program.moveAsterisk(line.section, offset);
        const field = data[index] ?? addressField(program, type, addresses[index], offset, bits);
        copyBits(type, field, bits, code, position - 8 * line.offset);
        position += bits;
      });
    }
  });
}

/** External symbols are numbered in the order in which they first appear. */
export function declareExternals(program: Program, { constant, copies }: Layout): void {
  if (constant.type !== 'V' || copies === 0 || program.section().kind !== 'section') return;
  for (const { main } of constant.addresses) program.sections.external(symbolName(main));
}

/** A value that generates nothing must still be valid, and the symbols in it count as used. */
function checkUnusedValues(program: Program, layout: Layout): void {
  const { type, texts, addresses } = layout.constant;
  if ('FHEDL'.includes(type)) for (const text of texts) fixedPoint(text, layout);
  if (type === 'A' || type === 'Y') for (const { main } of addresses) evaluate(program, main);
}

export function placeConstants(program: Program, line: Line, isDefined: boolean): void {
  const constants = parseConstants(line.operands);
  const start = program.align(boundaryOf(constants[0]), isDefined);
  // The name comes first, because the constant's own length may use it.
  program.markLocation();
  program.defineLabel(plainAttributes('U'));
  const layouts: Layout[] = [];
  let position = 8 * start;
  for (const constant of constants) {
    position = startOf(constant, position);
    // In a duplication factor or a length, * is where this operand starts.
    program.moveAsterisk(line.section, Math.floor(position / 8));
    const layout = measure(program, constant);
    layouts.push(layout);
    position += layout.totalBits;
  }
  program.occupy(Math.ceil(position / 8) - start, isDefined ? 'data' : 'space');
  const symbol = program.symbols.find(line.name.toUpperCase());
  if (symbol?.definedBy === line) symbol.attributes = layouts[0].attributes;
  for (const layout of isDefined ? layouts : []) {
    checkDefinable(layout);
    declareExternals(program, layout);
  }
  const unused = layouts.filter(({ copies, constant }) => (!isDefined || copies === 0) && hasValue(constant));
  if (!isDefined && unused.length === 0) return;
  line.finish = () => {
    if (isDefined) generateConstants(program, layouts);
    for (const layout of unused) checkUnusedValues(program, layout);
  };
}

export function placeChannelCommand(program: Program, line: Line): void {
  program.align(DOUBLEWORD, true);
  program.occupy(DOUBLEWORD, 'data');
  program.defineLabel(plainAttributes('W', DOUBLEWORD));
  const operands = parseExpressions(line.operands);
  if (operands.length !== 4)
    throw new SourceError('syntax', 'CCW needs a command, address, flags and count.', 0);
  const [command, address, flags, count] = operands;
  line.finish = () => {
    const flagByte = evaluateNumber(program, flags, 'The flag byte', [0, 0xff], 'operands');
    if (flagByte & RESERVED_CCW_FLAGS)
      throw new SourceError('range', 'The last two bits of the flags must be zero.', flags.at);
    if (evaluate(program, address).bases.length === 0)
      evaluateNumber(program, address, 'The address', [0, LARGEST_ADDRESS]);
    program
      .allocate()
      .set([
        evaluateNumber(program, command, 'The command', [0, 0xff], 'operands'),
        ...relocatable(program, address, line.offset + 1, 24),
        flagByte,
        0,
        ...integerBytes(BigInt(evaluateNumber(program, count, 'The count', [0, 0xffff], 'operands')), 2),
      ]);
  };
}

/** CXD: a word that the linker fills with the total length of the pseudo-registers. */
export function placeCumulativeLength(program: Program, line: Line): void {
  program.align(WORD, true);
  program.occupy(WORD, 'data');
  program.defineLabel(plainAttributes('A', WORD));
  line.finish = () => {
    program.allocate();
    program.relocate(line.offset, WORD, 'cumulative-length', undefined, 1);
  };
}

/** DXD: storage that the program gets at run time, at an offset that the linker chooses. */
export function declarePseudoRegister(program: Program, line: Line): void {
  const layouts = parseConstants(line.operands).map((constant) => measure(program, constant));
  const section = program.sections.create(line.name.toUpperCase(), 'pseudo-register');
  section.length = arrange(layouts, 0).end;
  section.alignment = boundaryOf(layouts[0].constant);
  program.symbols.define(line.name, { offset: 0, bases: section.asBases }, layouts[0].attributes, line);
}
