import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { InputError } from '../../isa/input-error.js';
import type { Source } from '../program.js';
import { statusOf } from './files.js';

/** Reads assembler source or an object deck, for `Testbed.addProgram`. A relative path is taken from `cwd`. */
export function sourceFile(path: string | URL, cwd = '.'): Source & { readonly content: Uint8Array } {
  const fileName = typeof path === 'string' ? path : fileURLToPath(path);
  const status = statusOf(resolve(cwd, fileName));
  if (!status?.isFile()) throw new InputError(`${fileName} ${status ? 'is not a file' : 'does not exist'}.`);
  return { content: readFileSync(resolve(cwd, fileName)), fileName };
}
