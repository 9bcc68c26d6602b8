import { readFileSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '../../isa/input-error.js';
import type { MacroLibrary } from '../source/library.js';
import { libraryOfFiles } from '../source/member-files.js';

function reading<T>(what: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    const cause = code === 'ENOENT' ? 'it does not exist' : code === 'ENOTDIR' ? 'it is not a folder' : code;
    throw new InputError(`Cannot read ${what}: ${cause}.`);
  }
}

/** A folder of macros and COPY members on disk. Throws InputError if it cannot be read. */
export function macroFolder(path: string, shownAs = path): MacroLibrary {
  const files = reading(`the macro folder ${shownAs}`, () => readdirSync(path));
  return libraryOfFiles(shownAs, files, (file) =>
    reading(join(shownAs, file), () =>
      statSync(join(path, file)).isFile() ? readFileSync(join(path, file)) : undefined,
    ),
  );
}
