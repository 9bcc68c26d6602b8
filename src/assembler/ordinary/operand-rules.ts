/** What particular instructions demand of their registers and storage operands. */
import type { Instruction } from '../../isa/instructions.js';

interface RegisterRule {
  readonly name: string;
  allows(register: number): boolean;
}

const PAIR: RegisterRule = { name: 'an even register', allows: (register) => register % 2 === 0 };
const FLOATING: RegisterRule = {
  name: 'floating-point register 0, 2, 4 or 6',
  allows: (register) => register % 2 === 0 && register <= 6,
};
const EXTENDED: RegisterRule = {
  name: 'floating-point register 0 or 4',
  allows: (register) => register === 0 || register === 4,
};

function byMnemonic<T>(groups: [string, T][]): Map<string, T> {
  return new Map(groups.flatMap(([mnemonics, value]) => mnemonics.split(' ').map((name) => [name, value])));
}

const REGISTER_RULES = byMnemonic([
  ['M MR D DR SLDA SLDL SRDA SRDL', [PAIR]],
  ['MVCL CLCL CDS', [PAIR, PAIR]],
  ['AXR SXR MXR', [EXTENDED, EXTENDED]],
  ['MXD MXDR', [EXTENDED, FLOATING]],
  ['LRDR', [FLOATING, EXTENDED]],
]);

const BOUNDARIES = byMnemonic([
  ['LH STH AH SH MH CH BC BAL BAS BCT BXH BXLE EX STAP', 2],
  ['L ST A AL S SL M D C CL N O X LM STM CS LCTL STCTL SPX STPX LE STE AE SE ME DE CE AU SU', 4],
  ['CVB CVD CDS LPSW SCK SCKC STCKC SPT STPT STIDP LD STD AD SD MD DD CD AW SW MXD', 8],
]);

function isFloatingPoint(opcode: number): boolean {
  return (opcode >= 0x20 && opcode <= 0x3f) || (opcode >= 0x60 && opcode <= 0x7f);
}

export function registerRule({ mnemonic, opcode }: Instruction, operand: number): RegisterRule | undefined {
  return REGISTER_RULES.get(mnemonic)?.[operand] ?? (isFloatingPoint(opcode) ? FLOATING : undefined);
}

export function operandBoundary({ mnemonic }: Instruction): number {
  return BOUNDARIES.get(mnemonic) ?? 1;
}

/** The operand, from 0, that is stored into or is a shift count. */
const NO_LITERAL = byMnemonic([
  ['MVI NI OI XI TS STNSM STOSM STCK STCKC STPT STPX STAP STIDP', 0],
  ['MVC MVN MVZ MVO MVCIN NC OC XC TR ED EDMK PACK UNPK ZAP AP SP MP DP SRP', 0],
  ['ST STH STC STD STE CVD SLL SRL SLA SRA SLDL SRDL SLDA SRDA', 1],
  ['STM STCM STCTL CS CDS', 2],
]);

export function refusesLiteral({ mnemonic }: Instruction, operand: number): boolean {
  return NO_LITERAL.get(mnemonic) === operand;
}
