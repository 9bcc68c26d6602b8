import { builtIns } from '../../src/analyser/built-ins.js';
import { keywordList } from '../../src/analyser/language/operands.js';
import type { Keywords } from '../../src/analyser/language/operands.js';
import { SUBCOMMANDS } from '../../src/analyser/subcommands/index.js';
import {
  LOCATION_KEYWORDS,
  SELECTION_KEYWORDS,
  SPACE_KEYWORDS,
} from '../../src/analyser/subcommands/subcommand.js';
import type { Subcommand } from '../../src/analyser/subcommands/subcommand.js';

const { LENGTH, POSITION, STRUCTURE } = LOCATION_KEYWORDS;
const GROUPS: Record<string, Keywords> = {
  'Space keywords': SPACE_KEYWORDS,
  'Data keywords': { LENGTH, POSITION, STRUCTURE },
  'Selection keywords': SELECTION_KEYWORDS,
};

function keywordTable(keywords: Keywords): string[] {
  const rows = keywordList({ keywords }).map(
    ({ name, value, description }) => `| \`${name}${value ? `(${value})` : ''}\` | ${description} |`,
  );
  return rows.length === 0 ? [] : ['| Keyword | Meaning |', '| --- | --- |', ...rows, ''];
}

function section({
  name,
  aliases = [],
  summary,
  positionals = [],
  keywords = {},
  example,
}: Subcommand): string[] {
  const groups = Object.entries(GROUPS).filter(([, group]) =>
    Object.entries(group).every(([key, keyword]) => keywords[key] === keyword),
  );
  const own = Object.entries(keywords).filter(([key]) => !groups.some(([, group]) => key in group));
  const links = groups.map(
    ([title]) => `[${title.toLowerCase()}](#${title.toLowerCase().replace(' ', '-')})`,
  );
  const notes = [
    `${summary.replaceAll('*', '`*`')}.`,
    aliases.length > 0 && `Also written ${aliases.map((alias) => `\`${alias}\``).join(' or ')}.`,
    links.length > 0 && `Takes the ${links.join(' and the ')}.`,
  ];
  return [
    `## ${[name, ...positionals].join(' ')}`,
    '',
    notes.filter(Boolean).join(' '),
    '',
    ...keywordTable(Object.fromEntries(own)),
    '```',
    example,
    '```',
    '',
  ];
}

export function subcommandReference(): string {
  const verbs = (builtIns().exits ?? []).filter((exit) => exit.kind === 'verb');
  return [
    '# Subcommands',
    '',
    'The subcommands of [`waitstate ipcs`](ipcs.md). `HELP` shows the same text. `npm run docs` writes this page.',
    '',
    ...SUBCOMMANDS.flatMap(section),
    '## Verbs',
    '',
    '| `VERBEXIT` | Report |',
    '| --- | --- |',
    ...verbs.map(
      ({ name, aliases = [], description }) =>
        `| ${[name, ...aliases].map((each) => `\`${each}\``).join(', ')} | ${description} |`,
    ),
    '',
    ...Object.entries(GROUPS).flatMap(([title, keywords]) => [`## ${title}`, '', ...keywordTable(keywords)]),
  ].join('\n');
}
