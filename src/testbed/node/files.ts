import {
  closeSync,
  fsyncSync,
  mkdirSync,
  openSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
  type Stats,
} from 'node:fs';
import { basename, dirname, join, relative, resolve, sep } from 'node:path';
import { threadId } from 'node:worker_threads';
import type { Files } from '../files.js';

/** An interrupt or a full disk leaves the old file whole, because the new one takes its name last. */
export function writeFileAtomically(path: string, data: Uint8Array | string): void {
  mkdirSync(dirname(path), { recursive: true });
  const temporary = join(dirname(path), `.${basename(path)}.${process.pid}-${threadId}.tmp`);
  try {
    const file = openSync(temporary, 'w');
    try {
      writeFileSync(file, data);
      fsyncSync(file);
    } finally {
      closeSync(file);
    }
    renameSync(temporary, path);
  } finally {
    rmSync(temporary, { force: true });
  }
}

/** Undefined for a path that leads nowhere, whatever the reason. */
export function statusOf(path: string): Stats | undefined {
  try {
    return statSync(path);
  } catch {
    return undefined;
  }
}

/** Every file below a folder, in a fixed order. Hidden entries, node_modules and linked folders are passed over. */
export function filesBelow(folder: string): string[] {
  if (!statusOf(folder)?.isDirectory()) return [];
  return readdirSync(folder, { withFileTypes: true })
    .filter(({ name }) => !name.startsWith('.') && name !== 'node_modules')
    .sort((a, b) => (a.name < b.name ? -1 : 1))
    .flatMap((entry) => {
      const path = join(folder, entry.name);
      if (entry.isDirectory()) return filesBelow(path);
      return statusOf(path)?.isFile() ? [path] : [];
    });
}

/** In the form that `Files` takes. */
export function relativePath(from: string, to: string): string {
  return relative(from, resolve(from, to)).replaceAll(sep, '/');
}

export function diskFiles(cwd: string): Files {
  const isFile = (...path: string[]): boolean => statusOf(resolve(cwd, ...path))?.isFile() === true;
  return {
    read: (path) => (isFile(path) ? readFileSync(resolve(cwd, path)) : undefined),
    write: (path, data) => writeFileAtomically(resolve(cwd, path), data),
    list: (folder) =>
      statusOf(resolve(cwd, folder))?.isDirectory()
        ? readdirSync(resolve(cwd, folder)).filter((name) => isFile(folder, name))
        : [],
  };
}
