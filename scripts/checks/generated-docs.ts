import type { Feature } from '../../steps/feature.js';
import { stepReference } from '../../steps/reference.js';
import { catalogue, entriesOf } from './catalogue.js';
import { subcommandReference } from './subcommand-reference.js';

const INTRODUCTION = `# The catalogue

This page is generated from \`features/\` by \`npm run docs\`. Each feature opens with what goes wrong, what the operator
sees and where the evidence lies. Run one entry with \`waitstate run --tags @entry-25\`, or a family with its tag, such
as \`--tags @locks\`. A scenario tagged \`@corrected\` runs the same program without its bug.`;

const familyOf = ({ uri }: Feature): string => uri.split('/')[1];
const firstEntry = ({ scenarios }: Feature): number => Math.min(...scenarios.flatMap(entriesOf));

function row(feature: Feature): string {
  const entries = [...new Set(feature.scenarios.flatMap(entriesOf))].sort((a, b) => a - b);
  const names = [...new Set(feature.scenarios.map(({ name }) => name.replaceAll('|', '\\|')))];
  return `| ${entries.join(', ')} | [${feature.name}](../${feature.uri}) | ${names.join('<br>')} |`;
}

function catalogueTable(): string {
  const inOrder = catalogue.toSorted((a, b) => firstEntry(a) - firstEntry(b) || 0);
  const sections = [...new Set(inOrder.map(familyOf))].map((family) =>
    [
      `## @${family}\n`,
      '| Entry | Feature | Scenarios |',
      '| --- | --- | --- |',
      ...inOrder.filter((feature) => familyOf(feature) === family).map(row),
    ].join('\n'),
  );
  return `${[INTRODUCTION, ...sections].join('\n\n')}\n`;
}

/** The text of each generated page, by its path. */
export function generatedDocs(): Record<string, string> {
  return {
    'docs/steps.md': stepReference(),
    'docs/subcommands.md': subcommandReference(),
    'docs/catalogue.md': catalogueTable(),
  };
}
