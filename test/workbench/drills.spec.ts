import { generateIncident, type Incident } from '../../src/search/incidents/index.js';
import { expect, test, type Workbench } from './fixtures.js';

function incidentWith(cause: string): Incident {
  const incidents = Array.from({ length: 300 }, (_, seed) => generateIncident(seed, { level: 1 }));
  return incidents.filter(({ truth }) => truth.cause === cause)[0];
}

async function diagnose(workbench: Workbench, symptom: string, cause: string, culprit: string) {
  const { page } = workbench;
  await page.getByLabel('Symptom').selectOption({ label: symptom });
  await page.getByLabel('Cause').selectOption({ label: cause });
  await page.getByLabel('Culprit').fill(culprit);
  await workbench.press('Mark my diagnosis');
  return page.getByRole('region', { name: 'Marks' });
}

test('a drill is solved from its dump, with the answer withheld until then', async ({ workbench, page }) => {
  const { seed, complaint } = incidentWith('unposted-ecb');
  await workbench.open(`drill/1/${seed}`);
  await expect(page.getByText(complaint)).toBeVisible();
  await workbench.enter('Operator command', 'D A,L');
  await expect(workbench.view).toContainText('IEE102I');
  await workbench.show('Trace');
  await expect(workbench.view).toContainText('Take a dump to look inside');

  await workbench.press('Take a dump');
  await expect(workbench.view).toContainText('in the no-work wait');
  for (const view of ['Timeline', 'Waits']) {
    await workbench.show(view);
    await expect(workbench.view).toContainText('would give the answer away');
  }
  await workbench.show('Analyser');
  await workbench.enter('Subcommand', 'diag');
  await expect(page.getByRole('status', { name: 'Notice' })).toContainText('would give the answer away');
  await workbench.press('ANALYZE');
  await expect(workbench.view).toContainText('ECB');
  const culprit = /ECB \w+ of (\w+)/.exec(await workbench.view.innerText())?.[1] ?? '';

  const marks = await diagnose(workbench, 'enabled wait', 'unposted ECB', culprit.toLowerCase());
  await expect(marks).toContainText('Solved: 3 of 3');
  await expect(page.getByRole('tabpanel', { name: 'Timeline' })).toContainText(`${culprit} starts`);
  await workbench.open('drill');
  await expect(page.getByText('1 of 1 solved')).toBeVisible();
});

test('a drill is failed, and then replays from its fault', async ({ workbench, page }) => {
  const { seed, truth } = incidentWith('program-loop');
  await workbench.open(`drill/1/${seed}`);
  await workbench.press('Give me a hint');
  await workbench.press('Another hint');
  await expect(page.getByRole('list', { name: 'Hints' }).getByRole('listitem')).toHaveText([
    /^Start outside/,
    /^Take a dump/,
  ]);
  const clock = page.locator('.clock');
  const handedOver = await clock.innerText();

  const marks = await diagnose(workbench, 'healthy', 'none', '');
  await expect(marks).toContainText('Not solved: 0 of 3');
  await expect(marks).toContainText(truth.culprits[0].job);
  await expect(marks).toContainText(truth.explanation);
  await expect(clock).not.toHaveText(handedOver);
  await expect(clock).toHaveText(handedOver);
});

test('a link that names no drill or lesson says so', async ({ workbench, page }) => {
  await workbench.open('drill/9/x');
  await expect(page.getByRole('alert')).toContainText('This link names no drill');
  await workbench.open('lesson/lock');
  await expect(page.getByRole('alert')).toContainText('locks');
});
