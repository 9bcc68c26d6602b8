import { hexBytes } from '../../isa/hex.js';
import { InputError } from '../../isa/input-error.js';

export type Json = null | boolean | number | string | Json[] | { [key: string]: Json };

function replace(_key: string, value: unknown): unknown {
  if (typeof value === 'bigint') return value.toString(16).toUpperCase().padStart(16, '0');
  return value instanceof Uint8Array ? hexBytes(value) : value;
}

/** Clocks and runs of bytes become hex strings; addresses and other numbers stay numbers. */
export function toJson(value: unknown): Json {
  try {
    return JSON.parse(JSON.stringify(value, replace) ?? 'null') as Json;
  } catch (error) {
    throw new InputError(`The report's data cannot be written as JSON: ${String(error)}`);
  }
}
