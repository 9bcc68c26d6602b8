// The examples in the pages about scenarios, goldens, exec and the API are run as they are printed.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratchFolder, waitstate } from '../src/cli/cli.fixture.js';

function exampleIn(page: string, language: string, starting = ''): string {
  const blocks = [...readFileSync(`docs/${page}.md`, 'utf8').matchAll(/^```(\w*)\n([^]*?)^```$/gm)];
  const found = blocks.find(([, each, text]) => each === language && text.startsWith(starting));
  if (!found) throw new Error(`docs/${page}.md has no such example`);
  return found[2];
}

test("the scenario and the user's steps pass in a starter project", async () => {
  const more = `    And job "PAY1" recovered 1 time\n    When every processor is stopped\n    Then processor 1 is stopped\n`;
  const cwd = scratchFolder({
    'doc.feature': exampleIn('scenarios', 'gherkin') + more,
    'steps.mjs': exampleIn('api', 'js'),
  });
  await waitstate(['init'], cwd);
  expect((await waitstate(['run', 'doc.feature', '--steps', 'steps.mjs'], cwd)).stdout).toContain(
    '1 scenario (1 passed)',
  );
});

test("the golden is the starter's", () => {
  const stored = readFileSync('starter/golden/payroll/the-total-is-overlaid/history-of-pay1.txt', 'utf8');
  expect(exampleIn('goldens', '', '# waitstate')).toBe(stored);
});

test('the worked example is the one that api-example.test.ts runs', () => {
  const words = (text: string): string => text.slice(text.indexOf("test('")).replace(/\s|,(?=\s*[\])])/g, '');
  const tested = readFileSync('test/api-example.test.ts', 'utf8').replace('starter/', '');
  expect(words(tested)).toContain(words(exampleIn('api', 'ts')));
});

test('exec prints what its page shows', async () => {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, 'pay.asm'), exampleIn('exec', 'asm'));
  const withoutRegisters = (text: string): string => text.replace(/^ {2}R\d.*\n/gm, '');
  const { stdout } = await waitstate(['exec', 'pay.asm'], cwd);
  expect(withoutRegisters(`$ waitstate exec pay.asm\n${stdout}`)).toBe(
    withoutRegisters(exampleIn('exec', '', '$ ')),
  );
});
