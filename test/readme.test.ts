import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratchFolder, waitstate } from '../src/cli/cli.fixture.js';
import { filesBelow } from '../src/testbed/node/files.js';

const readme = readFileSync('README.md', 'utf8');
const blocks = [...readme.matchAll(/^```(\w*)\n([^]*?)^```$/gm)].map(([, language, text]) => ({
  language,
  text,
}));

test("the README's scenario writes the golden that it shows", async () => {
  const cwd = scratchFolder();
  await waitstate(['init'], cwd);
  writeFileSync(join(cwd, 'features/failover.feature'), blocks[0].text);
  const { exitCode } = await waitstate(['run', 'features/failover.feature', '--update-goldens'], cwd);
  expect(exitCode).toBe(0);
  expect(filesBelow(join(cwd, 'golden/failover')).map((file) => readFileSync(file, 'utf8'))).toEqual([
    blocks[1].text,
  ]);
});

const commands = blocks
  .filter(({ language }) => language === 'sh')
  .flatMap(({ text }) => text.split('\n'))
  .map((line) => line.replace(/\s+#.*/, ''))
  .filter((line) => line.startsWith('waitstate ') && !line.includes('&&'));

test.each(commands)('%s succeeds', async (command) => {
  const { exitCode, stdout, stderr } = await waitstate(command.split(' ').slice(1), process.cwd());
  expect(exitCode, stdout + stderr).toBe(0);
  expect(stdout).not.toBe('');
});

test('the README leads to every page, and the architecture names every folder', () => {
  const pages = readdirSync('docs').filter((name) => name.endsWith('.md'));
  expect(pages.filter((page) => !readme.includes(`(docs/${page})`))).toEqual([]);
  const architecture = readFileSync('docs/architecture.md', 'utf8');
  const folders = readdirSync('src', { withFileTypes: true }).filter((entry) => entry.isDirectory());
  expect(folders.filter(({ name }) => !architecture.includes(`\`src/${name}\``))).toEqual([]);
});
