import { describe, expect, it } from 'vitest';
import { draftOf, startEngine } from '../engine.fixture.js';

const feature = (...steps: string[]) => draftOf(['Feature: F', 'Scenario: S', ...steps].join('\n'));

describe('checking a draft', () => {
  it('places an error in a program in the file that has it, and offers that file', async () => {
    const draft = feature(
      'Given the program "HELLO" from "hello.asm"',
      'And the program "GONE" from "gone.asm"',
    );
    const broken = 'HELLO    CSECT\n         LA    1,NOWHERE\n         END\n';
    const report = await startEngine().engine.checkDraft({
      ...draft,
      files: { ...draft.files, 'scenarios/hello.asm': broken },
    });
    expect(report.problems).toEqual([
      { path: 'scenarios/hello.asm', line: 2, message: expect.stringContaining('NOWHERE') },
      { path: 'test.feature', line: 4, message: expect.stringContaining('There is no file "gone.asm"') },
    ]);
    expect(report.sources).toEqual({ 'scenarios/hello.asm': broken });
  });

  it('places text that is not Gherkin', async () => {
    const { problems } = await startEngine().engine.checkDraft(feature('Given the seed is 1', 'rubbish'));
    expect(problems).toMatchObject([{ line: 4, message: expect.stringContaining('not Gherkin') }]);
  });
});

describe('running a draft', () => {
  it('runs the scenario at the cursor, and stops at a failure', async () => {
    const draft = feature(
      'Given the seed is 1',
      'Scenario: T',
      'Then the console shows "NOTHING"',
      'And the LOGREC buffer is empty',
    );
    const steps = await startEngine().engine.runDraft(draft, 5);
    expect(steps.map(({ line, status }) => [line, status])).toEqual([
      [5, 'failed'],
      [6, 'not-run'],
    ]);
  });

  it('gives way to whatever is started next', async () => {
    const { engine, situation } = startEngine();
    const program = [
      'Given the program "SPIN":',
      '"""',
      'SPIN     CSECT',
      '         BR    15',
      '         END',
      '"""',
    ];
    const first = engine.runDraft(
      feature(...program, 'When job "A" runs "SPIN"', 'And the system runs for 1 hour'),
      1,
    );
    await new Promise((resolve) => setTimeout(resolve, 10));
    await engine.runDraft(
      feature('Given a system with 3 processors', 'When the system runs for 1 second'),
      1,
    );
    expect((await first).at(-1)).toMatchObject({ status: 'failed', message: 'The run was stopped.' });
    expect([situation().processors.length, situation().isRunning]).toEqual([3, false]);
  });
});
