import { readFileSync, readdirSync, statSync } from 'node:fs';
import { extname, join } from 'node:path';
import { InputError } from '../../isa/input-error.js';
import { decodeText } from '../../isa/text-file.js';
import type { MacroLibrary } from '../source/library.js';

/** When several files have a member's name, such as SAVE.mac and SAVE.asm, the earliest extension here wins. */
const PREFERRED_EXTENSIONS = ['.MAC', '.MACRO', '', '.CPY', '.COPY', '.INC', '.TXT', '.ASM'];

function rank(file: string): number {
  const index = PREFERRED_EXTENSIONS.indexOf(extname(file).toUpperCase());
  return index < 0 ? PREFERRED_EXTENSIONS.length : index;
}

function reading<T>(what: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    const cause = code === 'ENOENT' ? 'it does not exist' : code === 'ENOTDIR' ? 'it is not a folder' : code;
    throw new InputError(`Cannot read ${what}: ${cause}.`);
  }
}

/**
 * A folder of macros and COPY members, whatever the case or extension of their files. Names are only ever matched
 * against the folder's listing, so none can lead outside it. Throws InputError if the folder cannot be read.
 */
export function macroFolder(folder: string): MacroLibrary {
  const files = reading(`the macro folder ${folder}`, () => readdirSync(folder));
  const candidates = new Map<string, string[]>();
  for (const file of files.sort().sort((a, b) => rank(a) - rank(b))) {
    const name = file.split('.')[0].toUpperCase();
    candidates.set(name, [...(candidates.get(name) ?? []), join(folder, file)]);
  }
  const members = new Map<string, ReturnType<MacroLibrary>>();
  const read = (name: string): ReturnType<MacroLibrary> => {
    const fileName = candidates.get(name)?.find((path) => reading(path, () => statSync(path)).isFile());
    if (fileName === undefined) return undefined;
    const bytes = reading(fileName, () => readFileSync(fileName));
    return { fileName, source: decodeText(bytes, fileName) };
  };
  return (name) => {
    if (!members.has(name)) members.set(name, read(name));
    return members.get(name);
  };
}
