/** The built command, from start to exit, beside Cucumber with nothing to do. */
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { median, secondsFor, type Figure } from '../measure.js';

const RUNS = 9;
const inProject = (path: string): string => fileURLToPath(new URL(`../../${path}`, import.meta.url));
const WAITSTATE = inProject('bin/waitstate.js');
const CUCUMBER = inProject('node_modules/@cucumber/cucumber/bin/cucumber.js');

const FILES = {
  'empty.feature': 'Feature: Nothing\n  Scenario: Nothing\n    Given nothing\n',
  'steps.mjs': `import { Given } from '${import.meta.resolve('@cucumber/cucumber')}';\nGiven('nothing', () => {});\n`,
  'one.feature': `Feature: One scenario
  Scenario: An overlaid instruction abends its job
    Given a system with 2 processors
    And the program "PROBE":
      """
      PROBE    CSECT
               USING PROBE,15
               WTO   'STARTED'
               BALR  15,0
               USING *,15
      VICTIM   SR    15,15
               BR    14
               END
      """
    When job "JOB1" runs "PROBE"
    And the system runs until "PROBE.VICTIM" is reached
    And "PROBE.VICTIM" is overlaid with "X'0000'"
    And the system runs until it settles
    Then job "JOB1" abends with S0C1
`,
  'peak.cjs': `process.on('exit', () => console.error('peak', process.resourceUsage().maxRSS));\n`,
};

function node(cwd: string, ...args: string[]): string {
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd, encoding: 'utf8' });
  if (status !== 0) throw new Error(`${args.join(' ')} failed:\n${stdout}${stderr}`);
  return stderr;
}

export function* measure(): Iterable<Figure> {
  const folder = mkdtempSync(join(tmpdir(), 'waitstate-bench-'));
  const peakMegabytes = (cwd: string, ...args: string[]): number =>
    Number(/peak (\d+)/.exec(node(cwd, '--require', join(folder, 'peak.cjs'), WAITSTATE, ...args))?.[1]) /
    1024;
  try {
    for (const [name, text] of Object.entries(FILES)) writeFileSync(join(folder, name), text);
    const pairs = Array.from({ length: RUNS }, () => [
      secondsFor(() => node(folder, WAITSTATE, 'run', 'one.feature')),
      secondsFor(() => node(folder, CUCUMBER, '--import', 'steps.mjs', 'empty.feature')),
    ]);
    const [ours, theirs] = [0, 1].map((side) => median(pairs.map((pair) => pair[side])));
    yield { name: 'one scenario through the command', value: ours, unit: 's' };
    yield { name: '  an empty scenario through Cucumber', value: theirs, unit: 's' };
    yield { name: '  waitstate / Cucumber', value: ours / theirs, unit: 'times', atMost: 2 };
    yield {
      name: 'peak memory for that scenario',
      value: peakMegabytes(folder, 'run', 'one.feature'),
      unit: 'MB',
      atMost: 300,
    };
    yield {
      name: 'peak memory for the whole catalogue',
      value: peakMegabytes(folder, 'run'),
      unit: 'MB',
      atMost: 300,
    };
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
