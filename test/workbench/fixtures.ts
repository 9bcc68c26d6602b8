import { mkdirSync, readFileSync } from 'node:fs';
import { test as base, expect, type Locator, type Page } from '@playwright/test';
import { startServer } from './command.js';

/** The page, in the words of someone who uses it. */
export class Workbench {
  readonly machine: Locator;
  readonly view: Locator;

  constructor(readonly page: Page) {
    this.machine = page.getByRole('region', { name: 'Machine' });
    this.view = page.getByRole('tabpanel');
  }

  async open(route = '') {
    await this.page.goto(`./#/${route}`);
  }

  async untilIdle() {
    await expect(this.machine).toHaveAttribute('aria-busy', 'false');
  }

  button(name: string) {
    return this.page.getByRole('button', { name, exact: true });
  }

  async press(name: string) {
    await this.button(name).click();
  }

  async show(view: string) {
    await this.page.getByRole('tab', { name: view, exact: true }).click();
  }

  async enter(field: string, text: string) {
    await this.page.getByLabel(field, { exact: true }).fill(text);
    await this.page.keyboard.press('Enter');
  }

  panel(processor: number) {
    return this.page.getByRole('group', { name: `CPU ${processor}`, exact: true });
  }

  /** Replaces the editor's text, as a paste would. */
  async write(text: string) {
    await this.page.getByRole('textbox', { name: 'Source' }).click();
    await this.page.keyboard.press('ControlOrMeta+A');
    await this.page.keyboard.insertText(text);
  }

  get results() {
    return this.page.getByRole('region', { name: 'Results' });
  }

  /** Presses a button, and gives the file that it downloads. */
  async download(button: Locator) {
    const [download] = await Promise.all([this.page.waitForEvent('download'), button.click()]);
    return readFileSync(await download.path());
  }
}

export const test = base.extend<{ workbench: Workbench; folder: string }, { serverUrl: string }>({
  serverUrl: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
    async ({}, use) => {
      const server = await startServer();
      await use(server.url);
      server.stop();
    },
    { scope: 'worker' },
  ],
  baseURL: ({ serverUrl }, use) => use(serverUrl),

  // eslint-disable-next-line no-empty-pattern -- As above.
  folder: async ({}, use, { outputDir }) => {
    mkdirSync(outputDir, { recursive: true });
    await use(outputDir);
  },

  /** Every test fails on an error in the console, and on a request to anywhere but the page's own site. */
  workbench: async ({ page, context }, use) => {
    const errors: string[] = [];
    const origins = new Set<string>();
    page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
    page.on('pageerror', (error) => errors.push(String(error)));
    context.on('request', (request) => origins.add(new URL(request.url()).origin));
    await use(new Workbench(page));
    expect(errors).toEqual([]);
    expect([...origins]).toEqual([new URL(page.url()).origin]);
  },
});

export { expect };
