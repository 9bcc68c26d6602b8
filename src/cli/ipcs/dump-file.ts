import { createHash } from 'node:crypto';
import { existsSync, readFileSync, statSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { constants, gunzipSync } from 'node:zlib';
import type { Command } from 'commander';
import { DumpDirectory } from '../../analyser/dump-directory.js';
import { openDump } from '../../dump/index.js';
import type { Dump, OpenOptions } from '../../dump/index.js';
import { InputError } from '../../isa/input-error.js';
import { writeFileAtomically } from '../../testbed/node/files.js';
import type { Host } from '../host.js';
import { wholeNumber } from '../options.js';

const GZIP_SIGNATURE = [0x1f, 0x8b, 0x08];
const LARGEST_FILE = 256 * 2 ** 20;

export function addDumpOptions(command: Command): Command {
  return command
    .argument('<dump>', 'a dump file, a printed MVS 3.8j SYSUDUMP or SYSABEND, or a storage image')
    .option('--json', 'write one JSON document')
    .option('--raw', 'take the file as storage from absolute address 0')
    .option('--number <n>', 'which dump of a listing that holds several', wholeNumber(1));
}

export function readInput(host: Host, name: string): Uint8Array {
  const path = resolve(host.cwd, name);
  if (!existsSync(path)) throw new InputError(`${name}: there is no such file.`);
  const status = statSync(path);
  if (status.isDirectory()) throw new InputError(`${name}: this is a folder, not a file.`);
  if (status.isCharacterDevice()) throw new InputError(`${name}: this is a device, not a file.`);
  if (status.size > LARGEST_FILE) throw new InputError(`${name}: the file is larger than 256 MB.`);
  const bytes = readFileSync(path);
  return new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.length);
}

export interface DumpFile {
  readonly name: string;
  readonly bytes: Uint8Array;
  readonly dump: Dump;
}

/** A dump is mostly zeros, and is worth compressing before it is sent to anyone. */
function unzipped(file: Uint8Array, name: string): Uint8Array {
  if (!GZIP_SIGNATURE.every((byte, index) => file[index] === byte)) return file;
  try {
    return gunzipSync(file, { maxOutputLength: LARGEST_FILE, finishFlush: constants.Z_SYNC_FLUSH });
  } catch (error) {
    throw new InputError(
      `${name}: cannot be decompressed: ${error instanceof Error ? error.message : String(error)}.`,
    );
  }
}

export function readDumpFile(host: Host, name: string, options: OpenOptions): DumpFile {
  const bytes = unzipped(readInput(host, name), name);
  return { name, bytes, dump: openDump(bytes, name, options) };
}

/** Keeps a dump's symbols and defaults in a file beside it. The file is written only when they change. */
export class SymbolFile {
  readonly directory: DumpDirectory;
  readonly #path: string;
  #saved: string;

  constructor(
    private readonly host: Host,
    private readonly file: DumpFile,
    { number, symbolFolder }: { number?: number; symbolFolder?: string },
  ) {
    const dumpPath = symbolFolder === undefined ? file.name : join(symbolFolder, basename(file.name));
    this.#path = resolve(host.cwd, `${dumpPath}${number === undefined ? '' : `.${number}`}.symbols.json`);
    this.directory = this.#load() ?? new DumpDirectory();
    this.#saved = JSON.stringify(this.directory.save());
  }

  #digest(): string {
    return createHash('sha256').update(this.file.bytes).digest('hex');
  }

  #load(): DumpDirectory | undefined {
    if (!existsSync(this.#path)) return undefined;
    let data: { sha256?: unknown } | null;
    try {
      data = JSON.parse(readFileSync(this.#path, 'utf8')) as typeof data;
    } catch {
      data = null;
    }
    const directory = DumpDirectory.restore(data, this.#path);
    if (data?.sha256 === this.#digest()) return directory;
    this.host.stderr.write(`${this.#path} is for another dump of the same name, and is not used.\n`);
    return undefined;
  }

  save(): void {
    const contents = this.directory.save();
    if (JSON.stringify(contents) === this.#saved) return;
    this.#saved = JSON.stringify(contents);
    try {
      writeFileAtomically(
        this.#path,
        `${JSON.stringify({ ...contents, sha256: this.#digest() }, null, 2)}\n`,
      );
    } catch (error) {
      const reason = error instanceof Error ? error.message : String(error);
      this.host.stderr.write(
        `Symbols will not outlast this session: ${reason}. --symbol-folder names another place.\n`,
      );
    }
  }
}
