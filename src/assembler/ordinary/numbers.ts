/** Decimal text to fixed-point, floating-point and decimal bytes. The arithmetic is exact. */
import { bytesFromHex } from '../../isa/hex.js';
import { SourceError } from '../source-error.js';

export interface Modifiers {
  readonly scale: number;
  readonly exponent: number;
}

interface Fraction {
  readonly isNegative: boolean;
  readonly numerator: bigint;
  readonly denominator: bigint;
}

const LARGEST_EXPONENT = 200;
const EXPONENT_BIAS = 64;
const LONG_FLOAT_BYTES = 8;

function parseFraction(text: string, exponentModifier: number): Fraction {
  const match = /^([+-]?)(\d*)(?:\.(\d*))?(?:E([+-]?\d+))?$/i.exec(text);
  const [, sign, whole = '', fraction = '', exponent = '0'] = match ?? [];
  if (whole + fraction === '') throw new SourceError('constant', `"${text}" is not a decimal number.`);
  if (Math.abs(Number(exponent)) > LARGEST_EXPONENT)
    throw new SourceError('constant', `${text} is out of range.`);
  const power = Number(exponent) + exponentModifier - fraction.length;
  return {
    isNegative: sign === '-',
    numerator: BigInt(whole + fraction) * 10n ** BigInt(Math.max(power, 0)),
    denominator: 10n ** BigInt(Math.max(-power, 0)),
  };
}

/** The magnitude times 2 to the power `bits`, rounded half up. */
function scaled({ numerator, denominator }: Fraction, bits: number): bigint {
  const top = numerator << BigInt(Math.max(bits, 0));
  const bottom = denominator << BigInt(Math.max(-bits, 0));
  return (2n * top + bottom) / (2n * bottom);
}

/** Two's complement, cut on the left to fit. */
export function integerBytes(value: bigint, length: number): Uint8Array {
  const bytes = new Uint8Array(length);
  for (let index = length - 1, rest = value; index >= 0; index--, rest >>= 8n)
    bytes[index] = Number(rest & 0xffn);
  return bytes;
}

export function fixedPoint(text: string, { scale, exponent }: Modifiers): bigint {
  const fraction = parseFraction(text, exponent);
  return fraction.isNegative ? -scaled(fraction, scale) : scaled(fraction, scale);
}

/** Hexadecimal floating point. An extended number is two long ones, the second with an exponent 14 less. */
export function floatingPoint(text: string, length: number, { scale, exponent }: Modifiers): Uint8Array {
  const fraction = parseFraction(text, exponent);
  const sign = fraction.isNegative && fraction.numerator !== 0n ? 0x80 : 0;
  const fractionBytes = length - (length > LONG_FLOAT_BYTES ? 2 : 1);
  let digits = 0n;
  let characteristic = 0;
  if (fraction.numerator !== 0n) {
    if (scale >= 2 * fractionBytes)
      throw new SourceError('constant', 'The length and scale leave no room for digits.');
    let power = fraction.numerator.toString(16).length - fraction.denominator.toString(16).length;
    const significant = 8 * fractionBytes - 4 * scale;
    while ((digits = scaled(fraction, significant - 4 * power)) >> BigInt(significant) > 0n) power++;
    characteristic = power + scale + EXPONENT_BIAS;
    if (characteristic < 0 || characteristic > 0x7f) {
      throw new SourceError('constant', `${text} is outside the range of floating point.`);
    }
  }
  const bytes = [sign | characteristic, ...integerBytes(digits, fractionBytes)];
  if (length > LONG_FLOAT_BYTES) {
    bytes.splice(LONG_FLOAT_BYTES, 0, sign | (digits === 0n ? 0 : (characteristic - 14) & 0x7f));
  }
  return Uint8Array.from(bytes);
}

function decimalDigits(text: string): { digits: string; sign: string } {
  if (!/^[+-]?(\d+(\.\d*)?|\.\d+)$/.test(text))
    throw new SourceError('constant', `"${text}" is not a decimal number.`);
  return { digits: text.replace(/\D/g, ''), sign: text.startsWith('-') ? 'D' : 'C' };
}

export function packedDecimal(text: string): Uint8Array {
  const { digits, sign } = decimalDigits(text);
  return bytesFromHex((digits.length % 2 === 0 ? '0' : '') + digits + sign);
}

export function zonedDecimal(text: string): Uint8Array {
  const { digits, sign } = decimalDigits(text);
  return bytesFromHex(digits.slice(0, -1).replace(/\d/g, 'F$&') + sign + digits.slice(-1));
}
