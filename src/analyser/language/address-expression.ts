import { ADDRESS_MASK, toAddress } from '../../isa/address.js';
import { hex } from '../../isa/hex.js';
import { InputError } from '../../isa/input-error.js';
import type { Location, Space } from '../location.js';

export interface ExpressionScope {
  /** For an expression that starts with a number. */
  readonly defaultSpace: Space;
  /** What the subcommand's keywords say, which overrides a symbol's own space. */
  readonly givenSpace: Space;
  symbol(name: string): Location;
  register(number: number): number;
  readWord(location: Location): number;
  /** The place of a field in the block at `location`. */
  field(location: Location, name: string): Location;
}

const SYMBOL = '[A-Z$#@_][A-Z0-9$#@_]*';
const REGISTER = /^(1[0-5]|\d)R(?![A-Z0-9])/;
// A period ends a number, and tells one that starts with a letter from a symbol.
const LITERAL = /^(?:([0-9A-F]+)\.(?![A-Z$#@_])|(\d[0-9A-F]*)(?![A-Z0-9$#@_]))/;
const MODIFIER = new RegExp(
  `^(?:([%?])|([+-])(?:(\\d+)N|X'([0-9A-F]+)'|([0-9A-F]+))\\.?(?![A-Z$#@_])|\\.(${SYMBOL}))`,
);
const THIRTY_ONE_BITS = 0x7fff_ffff;

function start(text: string, scope: ExpressionScope): [Location, string] | undefined {
  const plain = (address: number): Location => ({
    address,
    space: { ...scope.defaultSpace, ...scope.givenSpace },
  });
  const named = (name: string): Location => {
    const found = scope.symbol(name);
    return { ...found, space: { ...found.space, ...scope.givenSpace } };
  };
  if (/^[+%?-]/.test(text)) return [named('X'), text];
  const register = REGISTER.exec(text);
  // `13R%` and `13R` both mean the storage to which the register points.
  if (register)
    return [
      plain(toAddress(scope.register(Number(register[1])))),
      text.slice(register[0].length).replace(/^[%?]/, ''),
    ];
  const literal = LITERAL.exec(text);
  if (literal) return [plain(parseInt(literal[1] ?? literal[2], 16)), text.slice(literal[0].length)];
  const symbol = new RegExp(`^${SYMBOL}`).exec(text);
  return symbol ? [named(symbol[0]), text.slice(symbol[0].length)] : undefined;
}

function modify(location: Location, modifier: RegExpExecArray, scope: ExpressionScope): Location {
  const [, indirection, sign, decimal, quoted, bare, field] = modifier;
  const { space } = location;
  if (field) return scope.field(location, field);
  if (indirection) {
    const word = scope.readWord(location);
    const address = indirection === '%' ? toAddress(word) : word & THIRTY_ONE_BITS;
    return { address, space, structure: location.target };
  }
  const distance = decimal ? Number(decimal) : parseInt(quoted ?? bare, 16);
  return { address: location.address + (sign === '+' ? distance : -distance), space };
}

function evaluateOne(expression: string, scope: ExpressionScope): Location {
  const notUnderstood = (rest: string): InputError =>
    new InputError(
      `"${expression}" is not an address: "${rest}" is not understood. Examples are 10., CVT+23C% and 13R.`,
    );
  const begun = start(expression.toUpperCase(), scope);
  if (!begun) throw notUnderstood(expression);
  let [location, rest] = begun;
  for (;;) {
    if (!(location.address >= 0 && location.address <= ADDRESS_MASK)) {
      throw new InputError(
        `"${expression}" leads outside storage, which runs from 0 to ${hex(ADDRESS_MASK)}.`,
      );
    }
    if (rest === '') return location;
    const modifier = MODIFIER.exec(rest);
    if (!modifier) throw notUnderstood(rest);
    location = modify(location, modifier, scope);
    rest = rest.slice(modifier[0].length);
  }
}

/** An address, or a range `first:last`, which gives the location its length. */
export function evaluateAddress(expression: string, scope: ExpressionScope): Location {
  const ends = expression.split(':');
  if (ends.length > 2) throw new InputError(`"${expression}" has more than one colon.`);
  const [first, last] = ends.map((end) => evaluateOne(end, scope));
  if (ends.length === 1) return first;
  if (last.address < first.address) throw new InputError(`The range "${expression}" ends before it starts.`);
  return { address: first.address, space: first.space, length: last.address - first.address + 1 };
}
