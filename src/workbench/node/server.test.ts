import { readFileSync } from 'node:fs';
import { request } from 'node:http';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { scratchFolder } from '../../cli/cli.fixture.js';
import { exportSite } from './export.js';
import { serveSite } from './server.js';
import { readSite } from './site.js';

const PAGE = '<title>waitstate workbench</title>';

function site() {
  const folder = scratchFolder({
    'site/index.html': PAGE,
    'site/assets/main.js': 'code',
    'beside.txt': 'not ours',
  });
  return readSite(join(folder, 'site'));
}

async function serve() {
  const server = await serveSite(site(), 0);
  onTestFinished(() => server.close());
  return new URL(server.url);
}

/** Unlike fetch, this sends the path as it is written. */
function statusOf({ hostname, port }: URL, path: string, method = 'GET') {
  return new Promise((resolve, reject) => {
    request({ hostname, port, path, method }, (response) => resolve(response.resume().statusCode))
      .on('error', reject)
      .end();
  });
}

describe('the server', () => {
  it('listens on the loopback address, and serves its files with their types', async () => {
    const url = await serve();
    expect(url.hostname).toBe('127.0.0.1');
    expect(await (await fetch(url)).text()).toBe(PAGE);
    const script = await fetch(new URL('assets/main.js?v=1', url));
    expect([script.headers.get('content-type'), await script.text()]).toEqual([
      'text/javascript; charset=utf-8',
      'code',
    ]);
  });

  it('serves nothing else', async () => {
    const url = await serve();
    for (const path of [
      '/../beside.txt',
      '/assets/../../beside.txt',
      '/%2e%2e/beside.txt',
      '/assets',
      '/%',
    ]) {
      expect(await statusOf(url, path), path).toBe(404);
    }
    expect(await statusOf(url, '/', 'POST')).toBe(405);
  });

  it('says what to do when its port is taken, or the site is not built', async () => {
    const { port } = await serve();
    await expect(serveSite(site(), Number(port))).rejects.toThrow(
      `Port ${port} cannot be used: it is in use`,
    );
    expect(() => readSite(scratchFolder())).toThrow('npm run build');
  });
});

describe('an export', () => {
  it('replaces an earlier one, and leaves other files alone', () => {
    const folder = scratchFolder({ 'index.html': `old ${PAGE}`, 'notes.txt': 'mine' });
    exportSite(site(), folder);
    const read = (path: string) => readFileSync(join(folder, path), 'utf8');
    expect(['index.html', 'assets/main.js', 'notes.txt'].map(read)).toEqual([PAGE, 'code', 'mine']);
  });

  it("refuses to replace somebody else's page, or to write into a file", () => {
    const folder = scratchFolder({ 'index.html': 'my home page' });
    expect(() => exportSite(site(), folder)).toThrow("is not the workbench's");
    expect(() => exportSite(site(), join(folder, 'index.html'))).toThrow('cannot be written to');
    expect(readFileSync(join(folder, 'index.html'), 'utf8')).toBe('my home page');
  });
});
