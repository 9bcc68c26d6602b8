import { PARAMETERS } from './parameters.js';
import type { StepDefinition } from './step.js';
import { TOPICS } from './table.js';

const INTRODUCTION = `# Steps

This page is generated from \`steps/vocabulary\` by \`npm run docs\`. [Scenarios](scenarios.md) explains places,
points and settling. Any keyword (\`Given\`, \`When\`, \`Then\`, \`And\`) goes with any step.

| Kind | Meaning |
| --- | --- |
| action | Sets up, runs or operates the system |
| fault | Damages it. \`--without-faults\` skips these |
| fact | Checks a claim, and lets no time pass |
| golden | Compares a report with its stored copy |

A step that ends in a colon takes a doc string or a table.`;

const cell = (text: string): string => text.replaceAll('|', '\\|');

function row({ kind, expression, description, example }: StepDefinition): string {
  // The lower-case spellings of acronyms are only there for files that have lost their capitals.
  const shown = expression.replace(/([A-Z]{2,}(?:\(s\))?)\/[a-z()]+/g, '$1');
  const sample = shown === example ? '' : `<br>\`${example}\``;
  return `| \`${cell(shown)}\` | ${kind} | ${cell(description + sample)} |`;
}

/** The text of docs/steps.md. */
export function stepReference(): string {
  const values = Object.entries(PARAMETERS).map(
    ([name, { description }]) => `| \`{${name}}\` | ${cell(description)} |`,
  );
  const sections = TOPICS.map(({ title, steps }) =>
    [`## ${title}\n`, '| Step | Kind | What it does |', '| --- | --- | --- |', ...steps.map(row)].join('\n'),
  );
  const valueTable = [
    '## Values\n',
    '| Parameter | Written as |',
    '| --- | --- |',
    '| `{string}`, `{int}`, `{word}` | As in Cucumber: `"TEXT"`, `12`, `SALLOC` |',
    ...values,
  ].join('\n');
  return `${[INTRODUCTION, valueTable, ...sections].join('\n\n')}\n`;
}
