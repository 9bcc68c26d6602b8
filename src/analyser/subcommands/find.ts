import { toEbcdic } from '../../isa/ebcdic.js';
import { bytesFromHex, hex } from '../../isa/hex.js';
import { InputError } from '../../isa/input-error.js';
import { storageMap } from '../../layouts/index.js';
import { ReturnCode } from '../exits/services.js';
import type { Services } from '../exits/services.js';
import { hexLines, storageRuns } from '../format/storage-lines.js';
import { unquote } from '../language/tokens.js';
import { formatSpace } from '../location.js';
import type { Location, Space } from '../location.js';
import { formatPlace } from '../readers/modules.js';
import { searchStorage } from '../search.js';
import type { Search } from '../search.js';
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

interface Area {
  readonly space: Space;
  readonly start: number;
  readonly end?: number;
}

/** In an idle system the current address space is the master's, which is seldom the one that is meant. */
function otherPrivateAreas(services: Services): Area[] {
  const others = services
    .select({ all: true })
    .filter(({ asid }) => asid !== services.analysis.anchors.currentAsid());
  return others.map(({ asid }) => ({
    space: { asid },
    start: storageMap.region.start,
    end: storageMap.lsqa.end,
  }));
}

function findMatches(services: Services, search: Search, areas: readonly Area[], most: number): Location[] {
  const matches: Location[] = [];
  for (const { space, start, end } of areas) {
    const storage = services.storage(space);
    for (const address of searchStorage(storage, { ...search, start, end })) {
      const [line] = hexLines(storageRuns(storage, address, SHOWN_BYTES)[0]);
      const isVirtual = space.mode !== 'real' && space.mode !== 'absolute';
      services.print(
        `${line}  ${formatSpace(space)} ${isVirtual ? formatPlace(services.where(address, space.asid), '') : ''}`,
      );
      services.directory.current = { address, space };
      if (matches.push({ address, space }) >= most) return matches;
    }
  }
  return matches;
}

export const find: Subcommand = {
  name: 'FIND',
  aliases: ['F'],
  summary: 'Search storage for a value; with no value, search on for the last one',
  example: "FIND C'ASCB' BOUNDARY(8) ALL",
  positionals: ['[value]'],
  keywords: {
    ...SPACE_KEYWORDS,
    ADDRESS: {
      value: 'address or range',
      description: 'Where to search; the default is the current address space, and then the others',
    },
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
    const isAnywhere = !operands.has('ADDRESS') && !goesOn && Object.keys(from.space).length === 0;
    const areas = [{ space: from.space, start, end }, ...(isAnywhere ? otherPrivateAreas(services) : [])];
    const matches = findMatches(services, search, areas, operands.has('ALL') ? MOST_MATCHES : 1);
    if (matches.length === 0) services.raise(ReturnCode.attention, 'The value was not found.');
    if (matches.length === MOST_MATCHES)
      services.raise(ReturnCode.attention, `The search stopped at ${MOST_MATCHES} matches.`);
    return { value: search.value, matches };
  },
};
