import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { waitstate } from './command.js';
import { expect, test } from './fixtures.js';

const feature = (program: string[], steps: string[]) => `Feature: Trial
  Scenario: One
    Given a system with 2 processors
    And the program "PROBE":
      """
      PROBE    CSECT
               LR    12,15
               USING PROBE,12
${program.map((line) => `      ${line}`).join('\n')}
               END
      """
    When job "JOB1" runs "PROBE" on processor 1
${steps.map((step) => `    ${step}`).join('\n')}
`;

const COUNTS = [
  'FIRST    LA    5,7',
  'STORE    ST    5,CELL',
  '         LA    5,9',
  'LAST     SR    15,15',
  '         BR    14',
  "CELL     DC    F'0'",
];

test('a scenario is edited, corrected, run, stepped both ways and downloaded', async ({
  workbench,
  page,
}) => {
  await workbench.open('editor');
  const text = feature(COUNTS, [
    'And the system runs until "PROBE.LAST" is reached',
    `Then "PROBE.CELL" contains "F'7'"`,
  ]);
  await workbench.write(text.replace('ST    5,CELL', 'ST    5,SELL').replace('is reached', 'is reeched'));
  const problems = page.getByRole('list', { name: 'Problems' }).getByRole('listitem');
  await expect(problems).toHaveText([/feature:10 .*SELL/, /feature:18 No step reads/]);
  await expect(page.locator('.cm-lintRange-error').first()).toBeVisible();

  await workbench.write(text);
  await page.keyboard.type('And the LOGREC buffer is em');
  await page.getByRole('option', { name: /^the LOGREC buffer is empty/ }).click();
  await page.keyboard.press('ControlOrMeta+Enter');
  await expect(workbench.results).toContainText('Passed.');
  await expect(workbench.results).toContainText('And the LOGREC buffer is empty');

  await workbench.show('Processors');
  const register5 = page.getByRole('region', { name: 'CPU 1' }).locator('.registers dd').nth(5);
  await expect(register5).toContainText('00000009');
  await page.getByLabel('Processor to step').selectOption('CPU 1');
  await workbench.press('Step back');
  await expect(workbench.panel(1)).toContainText('PROBE+A');
  await expect(register5).toContainText('00000007');
  await workbench.press('Step forward');
  await expect(register5).toContainText('00000009');

  await workbench.show('Storage');
  await workbench.enter('Address', 'PROBE.CELL');
  await expect(workbench.view.getByRole('cell', { name: '00000007' })).toBeVisible();
  await workbench.press('Last store');
  await expect(page.getByRole('status', { name: 'Notice' })).toContainText(
    'CPU 1, at PROBE+6, is about to make the last store',
  );
  await expect(workbench.view.getByRole('cell', { name: '00000007' })).toHaveCount(0);
  await workbench.show('Code');
  await expect(workbench.view.locator('[aria-current]')).toContainText('STORE    ST    5,CELL');

  await page.reload();
  expect(String(await workbench.download(workbench.button('Download')))).toBe(
    `${text}And the LOGREC buffer is empty`,
  );
});

test('the browser and Node write identical goldens', async ({ workbench, page, folder }) => {
  const goldens = {
    'raw-trace-table': 'the raw trace table',
    'raw-logrec-buffer': 'the raw LOGREC buffer',
    'raw-dump': 'the raw dump',
    'raw-console': 'the raw console',
    'history-of-job1': 'the history of job "JOB1"',
  };
  const text = feature(
    ["         WTO   'COUNTING'", '         LA    3,4000', 'AGAIN    BCT   3,AGAIN', '         BR    14'],
    [
      'And job "JOB2" runs "PROBE" on processor 0',
      'And the system runs until "PROBE.AGAIN" is reached for the 2000th time on processor 1',
      'And processor 1 check-stops',
      'And the system runs until it settles',
      'Then job "JOB1" abends with S0F3',
      ...Object.values(goldens).map((subject) => `And ${subject} matches its golden`),
    ],
  );
  writeFileSync(join(folder, 'trial.feature'), text);
  waitstate(folder, 'run', 'trial.feature', '--update-goldens');

  await workbench.open('editor');
  await workbench.write(text);
  await workbench.press('Run');
  for (const [index, name] of Object.keys(goldens).entries()) {
    await workbench.button('Show the diff').nth(index).click();
    const inBrowser = await workbench.download(
      page.getByRole('dialog').getByRole('button', { name: 'Download' }),
    );
    expect(String(inBrowser)).toBe(readFileSync(join(folder, 'golden/trial/one', `${name}.txt`), 'utf8'));
    await workbench.press('Close');
  }
});

test("a catalogue scenario passes, and a change to it shows in its golden's diff", async ({
  workbench,
  page,
}) => {
  await workbench.open('editor');
  await workbench.press('Catalogue');
  await page.getByLabel('Filter the catalogue').fill('waits/enq-deadlock.feature');
  await page.getByRole('dialog').getByRole('link').click();
  await expect(page.getByRole('tab', { name: 'enq-forward.asm' })).toBeVisible();
  await workbench.press('Run');
  await expect(workbench.results).toContainText('Passed.');

  await workbench.show('enq-forward.asm');
  const source = String(await workbench.download(workbench.button('Download')));
  await workbench.write(source.replace(/^\S* +ENQ /m, "         WTO   'SOMETHING NEW'\n$&"));
  await workbench.press('Run');
  await expect(workbench.results).toContainText('This run differs from the golden.');
  await workbench.button('Show the diff').first().click();
  await expect(
    page.getByRole('dialog').locator('.cm-changedLine').filter({ hasText: 'SOMETHING NEW' }),
  ).toBeVisible();
  await workbench.press('Accept this run');
  await expect(
    workbench.results.getByRole('listitem').filter({ hasText: 'history of job "PAY1"' }),
  ).toHaveClass('passed');
});

test('a guest that loops leaves the page alive, and can be stopped', async ({ workbench, page }) => {
  await workbench.open('editor');
  await workbench.write(
    feature(
      ['AGAIN    AP    SUM,SUM', '         B     AGAIN', "SUM      DC    PL8'0'"],
      ['And the system runs for 2 hours'],
    ),
  );
  await workbench.press('Run');
  await expect(workbench.panel(1)).toContainText('JOB1 in PROBE');
  await workbench.show('Trace');
  await expect(workbench.view).toContainText('JOB1');
  await expect(workbench.machine).toHaveAttribute('aria-busy', 'true');
  await workbench.press('Stop');
  await expect(workbench.results).toContainText('The run was stopped.');
  await expect(page.getByRole('slider')).toBeEnabled();
});

test('what a guest writes stays text', async ({ workbench, page }) => {
  const markup = '<B ID=X>HI</B>';
  await workbench.open('editor');
  await workbench.write(
    feature(
      [
        `         WTO   '${markup}'`,
        '         ENQ   (NAME,NAME,E,14)',
        'STOP     WAIT  ECB=ECB',
        "ECB      DC    F'0'",
        `NAME     DC    C'${markup}'`,
      ],
      ['And the system runs for 1 second', `Then the console shows "${markup}!"`],
    ),
  );
  await workbench.press('Run');
  await expect(workbench.results).toContainText(markup);
  const expectText = async () => {
    await expect(workbench.view).toContainText(markup);
    await expect(page.locator('b, #X')).toHaveCount(0);
  };
  for (const view of ['Console', 'Timeline']) {
    await workbench.show(view);
    await expectText();
  }
  await workbench.show('Code');
  await workbench.enter('Address of code', 'PROBE.STOP');
  await expectText();
  await workbench.show('Analyser');
  await workbench.enter('Subcommand', 'VERBEXIT MTRACE');
  await expectText();
});
