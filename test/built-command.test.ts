// What only a real process can show. `npm test` builds the command first.
import { spawnSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect, test } from 'vitest';
import { scratchFolder, waitstate } from '../src/cli/cli.fixture.js';
import { COMMANDS } from '../src/cli/command-table.js';

const run = (cwd: string, ...args: string[]) =>
  spawnSync(process.execPath, [resolve('bin/waitstate.js'), ...args], { cwd, encoding: 'utf8' });

test("parallel workers get the options and the user's steps, and report their goldens", () => {
  const cwd = scratchFolder({
    'steps.mjs': "export default ({ Then }) => Then('it is up', function () { this.system.job('NONE'); });",
    'features/mine.feature': 'Feature: Mine\nScenario: S\nThen it is up\n',
  });
  run(cwd, 'init');
  rmSync(join(cwd, 'golden'), { recursive: true });
  const { status, stdout, stderr } = run(
    cwd,
    'run',
    '--parallel',
    '2',
    '--steps',
    'steps.mjs',
    '--update-goldens',
  );
  expect(stdout).toContain('There is no job "NONE"');
  expect(stdout).toContain('4 scenarios (1 failed, 3 passed)');
  expect([status, stderr.match(/Golden created/g)?.length]).toEqual([1, 2]);
});

test.each(Object.keys(COMMANDS))(
  '%s has help with an example, and refuses an unknown option',
  async (command) => {
    const cwd = scratchFolder();
    expect(await waitstate([command, '--help'], cwd)).toMatchObject({
      exitCode: 0,
      stdout: expect.stringMatching(/Example/),
    });
    expect((await waitstate([command, '--no-such-option'], cwd)).exitCode).toBe(2);
  },
);
