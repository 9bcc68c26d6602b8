import type { Services } from '../exits/services.js';
import { alignColumns } from '../format/printer.js';
import { candidates, chooseByName, keywordList } from '../language/operands.js';
import type { Subcommand } from './subcommand.js';

const ADDRESS_FORMS = [
  ['10.  FD9DC0.', 'Hex. The period is needed only when it starts with a letter'],
  ['CVT  ASCB2  PAYROLL', 'A symbol, a control block or a module. LISTSYM ALL lists them'],
  ['X', 'The address last looked at'],
  ['13R', 'Where a general register points'],
  ['+23C  -8  +16N', 'Add or subtract hex, or with N decimal'],
  ['%  ?', 'Follow the 24-bit or 31-bit pointer there'],
  ['CVT.CVTASVT', 'A field of a control block'],
  ['100.:1FF.', 'A range'],
];

function describe(services: Services, subcommand: Subcommand): unknown {
  const { name, aliases = [], summary, positionals = [], example } = subcommand;
  const keywords = keywordList(subcommand).map(({ name: keyword, value, description }) => ({
    keyword: value ? `${keyword}(${value})` : keyword,
    description,
  }));
  services.print([name, ...positionals, keywords.length > 0 ? '[keywords]' : ''].join(' '), `  ${summary}.`);
  if (aliases.length > 0) services.print(`  Also written ${aliases.join(' or ')}.`);
  services.section('Keywords', () => services.printAll(alignColumns(keywords.map(Object.values))));
  services.section('Example', () => services.print(example));
  return { name, aliases, summary, positionals, keywords, example };
}

function listing(services: Services, heading: string, rows: readonly string[][]): unknown[] {
  services.section(heading, () => services.printAll(alignColumns(rows)));
  return rows.map(([name, description]) => ({ name, description }));
}

export function helpFor(subcommands: () => readonly Subcommand[]): Subcommand {
  return {
    name: 'HELP',
    aliases: ['H', '?'],
    summary: 'List the subcommands, or explain one; also ADDRESSES, VERBS, STRUCTURES and EXITS',
    example: 'HELP RUNCHAIN',
    positionals: ['[topic]'],
    run(services, { positionals: [topic] }) {
      const { registry } = services;
      const verbs = registry.exits('verb').map(({ name, description = '' }) => [name, description]);
      if (!topic) {
        const listed = listing(
          services,
          'Subcommands',
          subcommands().map(({ name, summary }) => [name, summary]),
        );
        services.print('', 'Any letter case will do, and any abbreviation that fits one name. END leaves.');
        return { subcommands: listed };
      }
      const kinds = [
        'post-format',
        'analyze',
        'status',
        'scan',
        'find',
        'formatter',
        'trace-filter',
        'trace-formatter',
        'component-trace',
      ] as const;
      const topics = [
        { name: 'ADDRESSES', rows: ADDRESS_FORMS },
        { name: 'VERBS', rows: verbs },
        {
          name: 'STRUCTURES',
          rows: registry.modelNames.map((name) => [name, registry.model(name).description ?? '']),
        },
        {
          name: 'EXITS',
          rows: kinds.flatMap((kind) =>
            registry
              .exits(kind)
              .map((exit) => [exit.name, 'structure' in exit ? `${kind} ${exit.structure}` : kind]),
          ),
        },
        ...verbs.map((row) => ({ name: row[0], rows: [[`VERBEXIT ${row[0]}`, row[1]]] })),
      ];
      const [only, ...others] = candidates(topic, subcommands());
      const chosen =
        only && others.length === 0 ? only : chooseByName('topic', topic, [...topics, ...subcommands()]);
      if ('rows' in chosen) return { topic: chosen.name, items: listing(services, chosen.name, chosen.rows) };
      const described = describe(services, chosen);
      if (chosen.name === 'VERBEXIT') listing(services, 'Verbs', verbs);
      return described;
    },
  };
}
