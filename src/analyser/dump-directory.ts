import { z } from 'zod';
import { ADDRESS_MASK } from '../isa/address.js';
import { InputError } from '../isa/input-error.js';
import type { Location, Space } from './location.js';

const VERSION = 1;
const SYMBOL_NAME = /^[A-Z$#@_][A-Z0-9$#@_]{0,30}$/;

const space = z.object({
  mode: z.enum(['virtual', 'real', 'absolute', 'summary']).optional(),
  asid: z.int().optional(),
  processor: z.int().optional(),
});
const location = z.object({
  address: z.int().min(0).max(ADDRESS_MASK),
  space,
  length: z.int().positive().optional(),
  structure: z.string().optional(),
  remark: z.string().optional(),
});
const saved = z.object({
  version: z.literal(VERSION),
  symbols: z.record(z.string(), location),
  defaults: z.object({ space, length: z.int().positive().optional() }),
});

export type SavedDirectory = z.infer<typeof saved>;

export interface Defaults {
  readonly space: Space;
  readonly length?: number;
}

/** What the analyst has learnt about one dump. It is kept apart from the dump, which is never written to. */
export class DumpDirectory {
  readonly symbols = new Map<string, Location>();
  readonly symptoms = new Set<string>();
  defaults: Defaults = { space: {} };
  /** The symbol X: the place last looked at. */
  current: Location = { address: 0, space: {} };
  /** What a FIND with no value looks for again. */
  lastSearch?: { readonly value: Uint8Array; readonly mask?: Uint8Array; readonly boundary: number };

  static restore(data: unknown, fileName: string): DumpDirectory {
    const parsed = saved.safeParse(data);
    if (!parsed.success) {
      throw new InputError(
        `${fileName}: not a symbol file of version ${VERSION}. Move it away to start afresh.`,
      );
    }
    const directory = new DumpDirectory();
    directory.defaults = parsed.data.defaults;
    for (const [name, place] of Object.entries(parsed.data.symbols)) directory.symbols.set(name, place);
    return directory;
  }

  define(name: string, { address, space: where, length, structure, remark }: Location): void {
    const symbol = name.toUpperCase();
    if (!SYMBOL_NAME.test(symbol)) {
      throw new InputError(
        `"${name}" cannot be a symbol: use up to 31 letters and digits, starting with a letter.`,
      );
    }
    const checked = location.safeParse({ address, space: where, length, structure, remark });
    if (!checked.success)
      throw new InputError(`${symbol} cannot be defined: ${z.prettifyError(checked.error)}`);
    if (symbol === 'X') this.current = checked.data;
    else this.symbols.set(symbol, checked.data);
  }

  save(): SavedDirectory {
    return { version: VERSION, symbols: Object.fromEntries(this.symbols), defaults: this.defaults };
  }
}
