import { InputError } from '../../isa/input-error.js';

export type Selector =
  | { readonly kind: 'name'; readonly name: string }
  | { readonly kind: 'offset'; readonly bytes: number }
  | { readonly kind: 'follow' };

/** `PAY1:PAYROLL.TOTAL+4`, `PSA(0).PSAAOLD%+80`, `X'1000'`. */
export interface ParsedPlace {
  /** Whose private storage is meant. */
  readonly job?: string;
  /** A name, or an address. */
  readonly base: string | number;
  /** What stands in parentheses after the name. */
  readonly argument?: string;
  readonly selectors: readonly Selector[];
}

const NAME = '[A-Z@#$_][A-Z0-9@#$_]*';
const HEX = "X'[0-9A-F]{1,8}'|[0-9A-F]{1,8}";
const SELECTOR = `\\.${NAME}|[+-](?:${HEX})(?![0-9A-Z])|%`;
const PLACE = new RegExp(
  `^(?:(${NAME}):)?(?:(X'[0-9A-F]{1,8}'|\\d[0-9A-F]{0,7})\\.?|(${NAME})(?:\\(([^()]+)\\))?)((?:${SELECTOR})*)$`,
);

const hexValue = (text: string): number => parseInt(text.replace(/X|'/g, ''), 16);

function parseSelector(text: string): Selector {
  if (text === '%') return { kind: 'follow' };
  if (text.startsWith('.')) return { kind: 'name', name: text.slice(1) };
  return { kind: 'offset', bytes: hexValue(text) };
}

export function parsePlace(text: string): ParsedPlace {
  const parts = PLACE.exec(text.toUpperCase().replace(/\s/g, ''));
  if (!parts) {
    throw new InputError(
      `"${text}" is not a place. Places look like "PAYROLL.TOTAL", "PSA(0)+68", "LOCK(SALLOC)" and ` +
        '"ASCB(PAY1).ASCBLOCK". Offsets are hex.',
    );
  }
  const [, job, address, name, argument, rest] = parts as (string | undefined)[];
  const selectors = (rest?.match(new RegExp(SELECTOR, 'g')) ?? []).map(parseSelector);
  return { job, base: name ?? hexValue(address ?? ''), argument, selectors };
}
