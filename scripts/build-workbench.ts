// Bundles the workbench into dist/site, unless nothing that it is made from has changed.
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Plugin } from 'vite';
import { siteFolder } from '../src/workbench/node/site.js';

const FOLDERS = ['src', 'steps', 'features', 'golden', 'scenarios'];
const FILES = ['package.json', 'package-lock.json', 'scripts/build-workbench.ts'];
const STAMP = '.cache/workbench.stamp';

function fingerprint(): string {
  const hash = createHash('sha256');
  const inFolders = FOLDERS.filter(existsSync).flatMap((folder) =>
    readdirSync(folder, { recursive: true, encoding: 'utf8' }).map((path) => join(folder, path)),
  );
  for (const path of [...FILES, ...inFolders].sort()) {
    if (existsSync(path) && statSync(path).isFile() && !path.endsWith('.test.ts'))
      hash.update(path).update(readFileSync(path));
  }
  return hash.digest('hex');
}

const packages = new Set<string>();

/** Vite's own list of licences leaves out what is bundled into a worker. */
const notePackages: Plugin = {
  name: 'note-packages',
  renderChunk(_, { moduleIds }) {
    for (const id of moduleIds) packages.add(/^.*\/node_modules\/(@[^/]+\/)?[^/]+/.exec(id)?.[0] ?? '');
  },
};

function licenceOf(folder: string): string {
  const { name, version, license } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')) as Record<
    string,
    string
  >;
  const file = readdirSync(folder).find((each) => /^licen[cs]e/i.test(each));
  return `${name} ${version} (${license})\n\n${file ? readFileSync(join(folder, file), 'utf8').trim() : ''}\n`;
}

const current = fingerprint();
const isFresh =
  existsSync(join(siteFolder(), 'index.html')) &&
  existsSync(STAMP) &&
  readFileSync(STAMP, 'utf8') === current;

if (!isFresh) {
  const { build } = await import('vite');
  await build({
    configFile: false,
    root: 'src/workbench',
    // Relative addresses let the site be hosted at any path.
    base: './',
    logLevel: 'warn',
    plugins: [notePackages],
    worker: { format: 'es', plugins: () => [notePackages] },
    build: {
      outDir: siteFolder(),
      emptyOutDir: true,
      target: 'es2023',
      // Older targets would have light-dark() rewritten, and the theme could then not be switched.
      cssTarget: ['chrome123', 'firefox120', 'safari17.5'],
      reportCompressedSize: false,
      rolldownOptions: { checks: { pluginTimings: false } },
      chunkSizeWarningLimit: Infinity,
    },
  });
  writeFileSync(
    join(siteFolder(), 'assets', 'licenses.txt'),
    [...packages].filter(existsSync).map(licenceOf).sort().join('\n\n'),
  );
  mkdirSync('.cache', { recursive: true });
  writeFileSync(STAMP, current);
}
