import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { InputError } from '../../isa/input-error.js';
import type { Site } from './site.js';

/** By this an earlier export is told from somebody's own index.html. */
const OWN_TITLE = '<title>waitstate workbench</title>';

function holdsOtherWork(folder: string): boolean {
  const page = join(folder, 'index.html');
  return existsSync(page) && !readFileSync(page, 'utf8').includes(OWN_TITLE);
}

/** Writes the site into a folder. It replaces an earlier export, and no other file. */
export function exportSite(site: Site, folder: string): void {
  try {
    if (holdsOtherWork(folder)) {
      throw new InputError(
        `${folder} already has an index.html that is not the workbench's. Choose another folder.`,
      );
    }
    for (const [path, bytes] of site) {
      mkdirSync(dirname(join(folder, path)), { recursive: true });
      writeFileSync(join(folder, path), bytes);
    }
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError(`The site cannot be written to ${folder}: ${(error as Error).message}`);
  }
}
