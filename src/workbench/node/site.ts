import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join, sep } from 'node:path';
import { InputError } from '../../isa/input-error.js';
import { packageRoot } from '../../testbed/node/package.js';

/** Every file of the site, by its path with forward slashes. */
export type Site = ReadonlyMap<string, Uint8Array>;

export const siteFolder = (): string => join(packageRoot(), 'dist', 'site');

export function readSite(folder = siteFolder()): Site {
  if (!existsSync(join(folder, 'index.html'))) {
    throw new InputError(`The workbench has not been built: ${folder} has no index.html. Run: npm run build`);
  }
  const paths = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((path) =>
    statSync(join(folder, path)).isFile(),
  );
  return new Map(paths.map((path) => [path.replaceAll(sep, '/'), readFileSync(join(folder, path))]));
}
