import { join } from 'node:path';
import { serveSite } from '../../src/workbench/node/server.js';
import { readSite } from '../../src/workbench/node/site.js';
import { waitstate } from './command.js';
import { expect, test } from './fixtures.js';

test('the exported site works from a sub-path, in light and dark', async ({ workbench, page, folder }) => {
  waitstate(folder, 'serve', '--export', 'site');
  const files = [...readSite(join(folder, 'site'))].map(
    ([path, bytes]) => [`courses/mvs/${path}`, bytes] as const,
  );
  const host = await serveSite(new Map(files), 0);
  try {
    await page.goto(`${host.url}courses/mvs/`);
    await page.getByRole('link', { name: 'Start the first lesson' }).click();
    await expect(workbench.panel(0)).toContainText('070E0000 00000000');
    await page.getByRole('link', { name: 'Open this scenario in the editor' }).click();
    await workbench.press('Run');
    await expect(workbench.results).toContainText('Passed.');

    const root = page.locator('html');
    await expect(root).toHaveCSS('background-color', 'rgb(255, 255, 255)');
    await page.getByLabel('Theme').selectOption('Dark');
    await expect(root).not.toHaveCSS('background-color', 'rgb(255, 255, 255)');
    expect(await root.evaluate((html) => [html.scrollWidth, html.scrollHeight])).toEqual([1280, 720]);
  } finally {
    await host.close();
  }
});
