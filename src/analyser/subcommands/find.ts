import { toEbcdic } from '../../isa/ebcdic.js';
import { bytesFromHex, hex } from '../../isa/hex.js';
import { InputError } from '../../isa/input-error.js';
import { ReturnCode } from '../exits/services.js';
import type { Services } from '../exits/services.js';
import { hexLines, storageRuns } from '../format/storage-lines.js';
import { unquote } from '../language/tokens.js';
import { formatPlace } from '../readers/modules.js';
import { searchStorage } from '../search.js';
import { givenSpace, SPACE_KEYWORDS } from './subcommand.js';
import type { Subcommand } from './subcommand.js';

const MOST_MATCHES = 1000;
const SHOWN_BYTES = 16;

function parseValue(services: Services, text: string): Uint8Array {
  const [, letter = '', quoted] = /^([CXFHA]?)('.+')$/is.exec(text) ?? [];
  const body = unquote(quoted ?? '');
  const type = letter.toUpperCase();
  if (quoted && (type === 'C' || type === '')) return toEbcdic(body);
  if (type === 'X' && /^([0-9A-F]{2})+$/i.test(body.replaceAll(' ', ''))) return bytesFromHex(body);
  if (type === 'A') return bytesFromHex(hex(services.locate(body).address, 8));
  const bits = type === 'F' ? 32 : 16;
  if (/^[FH]$/.test(type) && /^[+-]?\d+$/.test(body) && BigInt.asIntN(bits, BigInt(body)) === BigInt(body)) {
    return bytesFromHex(hex(Number(body), 8).slice(-bits / 4));
  }
  if (/^[\w$#@]+$/.test(text)) return toEbcdic(text.toUpperCase());
  throw new InputError(`${text} is not a value. Write C'TEXT', X'C1C2', F'1', H'1' or A'address'.`);
}

export const find: Subcommand = {
  name: 'FIND',
  aliases: ['F'],
  summary: 'Search storage for a value; with no value, search on for the last one',
  example: "FIND C'ASCB' BOUNDARY(8) ALL",
  positionals: ['[value]'],
  keywords: {
    ...SPACE_KEYWORDS,
    ADDRESS: { value: 'address or range', description: 'Where to search; the default is all storage' },
    BOUNDARY: { value: 'n', description: 'Only at multiples of this', aliases: ['BDY'] },
    MASK: { value: "X'hex'", description: 'Compare only these bits' },
    NEXT: { description: 'Start after the current address, X' },
    ALL: { description: `List every match, up to ${MOST_MATCHES}` },
    NOBREAK: { description: 'Pass over storage that was not dumped, as is always done' },
  },
  run(services, operands) {
    const { directory } = services;
    const [text] = operands.positionals;
    const maskText = operands.text('MASK');
    const search = text
      ? {
          value: parseValue(services, text),
          mask: maskText === undefined ? undefined : parseValue(services, maskText),
          boundary: operands.number('BOUNDARY', 1) ?? 1,
        }
      : directory.lastSearch;
    if (!search) throw new InputError("FIND needs a value the first time, such as C'ASCB' or X'0A0D'.");
    if (search.mask && search.mask.length !== search.value.length)
      throw new InputError('MASK must be as long as the value.');
    directory.lastSearch = search;

    const goesOn = !operands.has('ADDRESS') && (!text || operands.has('NEXT'));
    const range = operands.text('ADDRESS') ?? (goesOn ? 'X' : '0.');
    const from = services.locate(range, givenSpace(services, operands));
    const start = from.address + (goesOn ? 1 : 0);
    const end = range.includes(':') ? start + (from.length ?? 0) : undefined;
    const storage = services.storage(from.space);
    const matches: number[] = [];
    for (const address of searchStorage(storage, { ...search, start, end })) {
      const [line] = hexLines(storageRuns(storage, address, SHOWN_BYTES)[0]);
      const virtual = from.space.mode !== 'real' && from.space.mode !== 'absolute';
      services.print(`${line}  ${virtual ? formatPlace(services.where(address, from.space.asid), '') : ''}`);
      directory.current = { address, space: from.space };
      if (matches.push(address) >= (operands.has('ALL') ? MOST_MATCHES : 1)) break;
    }
    if (matches.length === 0) services.raise(ReturnCode.attention, 'The value was not found.');
    if (matches.length === MOST_MATCHES)
      services.raise(ReturnCode.attention, `The search stopped at ${MOST_MATCHES} matches.`);
    return { value: search.value, space: from.space, matches };
  },
};
