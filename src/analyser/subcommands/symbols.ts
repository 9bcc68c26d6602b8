import { ADDRESS_SPACE_SIZE } from '../../isa/address.js';
import { unknownName } from '../../isa/nearest.js';
import { unquote } from '../language/tokens.js';
import { formatAddress, formatLocation, formatSpace } from '../location.js';
import { givenLocation, givenSpace, LOCATION_KEYWORDS, SPACE_KEYWORDS } from './subcommand.js';
import type { Subcommand } from './subcommand.js';

function matcher(pattern = '*'): (name: string) => boolean {
  const wanted = pattern.toUpperCase();
  return (name) => (wanted.endsWith('*') ? name.startsWith(wanted.slice(0, -1)) : name === wanted);
}

export const equate: Subcommand = {
  name: 'EQUATE',
  aliases: ['EQ', 'EQU'],
  summary: 'Give a name to an address; it is kept for this dump',
  example: "EQUATE MYRTCT CVT+23C% STRUCTURE(RTCT) REMARK('found by hand')",
  positionals: ['name', '[address]'],
  keywords: { ...LOCATION_KEYWORDS, REMARK: { value: "'text'", description: 'A note for LISTSYM to show' } },
  run(services, operands) {
    const [name, expression] = operands.positionals;
    const remark = operands.text('REMARK');
    const location = { ...givenLocation(services, operands, expression), remark: remark && unquote(remark) };
    if (operands.has('STRUCTURE') && location.structure) services.registry.model(location.structure);
    services.equate(name, location);
    services.print(`${name.toUpperCase()} is ${formatLocation(location)}`);
    return { name: name.toUpperCase(), ...location };
  },
};

export const listSymbols: Subcommand = {
  name: 'LISTSYM',
  aliases: ['LSYM'],
  summary: 'List symbols; a name may end with *',
  example: 'LISTSYM ASCB*',
  positionals: ['[name]'],
  keywords: { ALL: { description: 'Also the symbols that find exits can resolve, as when a name is given' } },
  run(services, operands) {
    const [pattern] = operands.positionals;
    const names =
      pattern || operands.has('ALL') ? services.symbolNames() : [...services.directory.symbols.keys()];
    const chosen =
      pattern && !pattern.endsWith('*')
        ? [pattern.toUpperCase()]
        : [...names.sort(), 'X'].filter(matcher(pattern));
    const symbols = chosen.map((name) => ({ name, ...services.locate(name) }));
    services.table(
      ['SYMBOL', 'ADDRESS', 'ATTRIBUTES', 'REMARK'],
      symbols.map(({ name, address, space, length, structure, remark = '' }) => [
        name,
        formatAddress(address),
        [formatSpace(space), length && `LENGTH(${length})`, structure && `STRUCTURE(${structure})`]
          .filter(Boolean)
          .join(' '),
        remark,
      ]),
    );
    if (symbols.length === 0) services.print('No symbol matches.');
    return { symbols };
  },
};

export const dropSymbols: Subcommand = {
  name: 'DROPSYM',
  summary: 'Forget symbols; a name may end with *',
  example: 'DROPSYM MY*',
  positionals: ['name'],
  run(services, { positionals: [pattern] }) {
    const { symbols } = services.directory;
    const dropped = [...symbols.keys()].filter(matcher(pattern));
    if (dropped.length === 0 && !pattern.endsWith('*')) throw unknownName('symbol', pattern, symbols.keys());
    for (const name of dropped) symbols.delete(name);
    services.print(`Dropped: ${dropped.join(' ') || 'nothing'}`);
    return { dropped };
  },
};

export const setDefaults: Subcommand = {
  name: 'SETDEF',
  aliases: ['SETD'],
  summary: 'Set and show the address space and length that apply when none is given',
  example: 'SETDEF ASID(1) LENGTH(32)',
  keywords: {
    ...SPACE_KEYWORDS,
    LENGTH: LOCATION_KEYWORDS.LENGTH,
    LIST: { description: 'Show the defaults, as is always done' },
    RESET: { description: 'Forget the defaults' },
  },
  run(services, operands) {
    const { directory } = services;
    const old = operands.has('RESET') ? { space: {}, length: undefined } : directory.defaults;
    const space = { ...old.space, ...givenSpace(services, operands) };
    const length = operands.number('LENGTH', 1, ADDRESS_SPACE_SIZE) ?? old.length;
    directory.defaults = { space, length };
    services.print(
      `Defaults: ${formatSpace(space) || 'the current address space'}${length ? ` LENGTH(${length})` : ''}`,
    );
    return directory.defaults;
  },
};
