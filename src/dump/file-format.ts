import { z } from 'zod';
import { ADDRESS_SPACE_SIZE, PAGE_SIZE } from '../isa/address.js';
import { toEbcdic } from '../isa/ebcdic.js';
import { InputError } from '../isa/input-error.js';
import { createDump, DUMP_KINDS } from './dump.js';
import type { Dump, DumpedPage, PageSpace, ProcessorStatus } from './dump.js';

// docs/dump-format.md describes the records. Every version that was ever written must stay readable.
export const DUMP_FORMAT_VERSION = 1;

const Prefix = { type: 0, firstKey: 2, secondKey: 3, address: 4, size: 8 } as const;
export const RECORD_SIZE = Prefix.size + PAGE_SIZE;

/** A record's type is an ASID, or one of these. */
const RecordType = {
  absolute: 0,
  summary: 0xfffc,
  common: 0xfffd,
  processor: 0xfffe,
  header: 0xffff,
} as const;

const EYE_CATCHER = toEbcdic('WAITSTATE DUMP');
const VERSION_OFFSET = Prefix.size + EYE_CATCHER.length;
const HEADER_JSON_OFFSET = VERSION_OFFSET + 2;
const LONGEST_TITLE = 100;

const word = z.uint32();
const psw = z.object({ high: word, low: word });
const registers = z.array(word).length(16);

const headerSchema = z.object({
  records: word,
  kind: z.enum(DUMP_KINDS),
  title: z.string(),
  time: z.string().regex(/^[0-9a-f]{1,16}$/),
  asid: word.optional(),
  job: z.string().optional(),
  error: z
    .object({
      completionCode: word,
      psw: psw.optional(),
      gr: registers.optional(),
      instructionLength: word.optional(),
      interruptionCode: word.optional(),
      translationAddress: word.optional(),
      tcb: word.optional(),
      sequence: word.optional(),
    })
    .optional(),
});

const processorSchema = z.object({
  address: word.max(15),
  state: z.enum(['operating', 'stopped', 'check-stop']),
  psw,
  gr: registers,
  cr: registers,
  fr: z.array(word).length(8),
  prefix: word.max(ADDRESS_SPACE_SIZE - PAGE_SIZE).multipleOf(PAGE_SIZE),
});

function typeOf(space: PageSpace): number {
  return typeof space === 'number' ? space : RecordType[space];
}

function spaceOf(type: number): PageSpace {
  if (type === RecordType.absolute) return 'absolute';
  if (type === RecordType.common) return 'common';
  return type === RecordType.summary ? 'summary' : type;
}

function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

export function encodeDump(dump: Dump): Uint8Array {
  if (dump.kind === 'listing') throw new InputError('A printed dump cannot be saved as a dump file.');
  const locations = [...dump.locations()];
  const records = 1 + dump.processors.length + locations.length;
  const file = new Uint8Array(records * RECORD_SIZE);
  const view = viewOf(file);
  const putJson = (offset: number, value: unknown): void =>
    file.set(new TextEncoder().encode(JSON.stringify(value)), offset);

  const { kind, asid, job, error } = dump;
  const title = dump.title.slice(0, LONGEST_TITLE);
  view.setUint16(Prefix.type, RecordType.header);
  file.set(EYE_CATCHER, Prefix.size);
  view.setUint16(VERSION_OFFSET, DUMP_FORMAT_VERSION);
  putJson(HEADER_JSON_OFFSET, { records, kind, title, time: dump.time.toString(16), asid, job, error });

  let offset = RECORD_SIZE;
  for (const processor of dump.processors) {
    view.setUint16(offset + Prefix.type, RecordType.processor);
    view.setUint32(offset + Prefix.address, processor.address);
    putJson(offset + Prefix.size, processor);
    offset += RECORD_SIZE;
  }
  for (const { space, address } of locations) {
    const page = dump.page(space, address);
    if (!page) throw new RangeError('The dump lists a page that it does not hold');
    view.setUint16(offset + Prefix.type, typeOf(space));
    file.set(page.keys, offset + Prefix.firstKey);
    view.setUint32(offset + Prefix.address, address);
    file.set(page.bytes, offset + Prefix.size);
    offset += RECORD_SIZE;
  }
  return file;
}

export function isDumpFile(file: Uint8Array): boolean {
  return EYE_CATCHER.every((byte, index) => file[Prefix.size + index] === byte);
}

function readJson<T>(bytes: Uint8Array, schema: z.ZodType<T>): T | undefined {
  const end = bytes.indexOf(0);
  try {
    return schema.parse(JSON.parse(new TextDecoder().decode(end < 0 ? bytes : bytes.subarray(0, end))));
  } catch {
    return undefined;
  }
}

function checkHeader(file: Uint8Array, fileName: string): void {
  if (!isDumpFile(file)) throw new InputError(`${fileName}: not a waitstate dump file.`);
  if (file.length < RECORD_SIZE) {
    throw new InputError(`${fileName}: the dump ends after ${file.length} bytes, inside its header record.`);
  }
  const version = viewOf(file).getUint16(VERSION_OFFSET);
  if (version !== DUMP_FORMAT_VERSION) {
    throw new InputError(
      `${fileName}: dump format version ${version} is not known to this release, which reads version ` +
        `${DUMP_FORMAT_VERSION}. Use the release that wrote the dump, or a later one.`,
    );
  }
}

/** Keeps every sound record of a damaged file, and lists the damage in `warnings`. Pages are not copied. */
export function decodeDump(file: Uint8Array, fileName = 'dump'): Dump {
  checkHeader(file, fileName);
  const view = viewOf(file);
  const records = Math.floor(file.length / RECORD_SIZE);
  const processors: ProcessorStatus[] = [];
  const pages: DumpedPage[] = [];
  const damaged: number[] = [];
  const seen = new Set<number>();

  for (let record = 1; record < records; record++) {
    const offset = record * RECORD_SIZE;
    const type = view.getUint16(offset + Prefix.type);
    const address = view.getUint32(offset + Prefix.address);
    const bytes = file.subarray(offset + Prefix.size, offset + RECORD_SIZE);
    const identity = type * ADDRESS_SPACE_SIZE + address;
    const status = type === RecordType.processor ? readJson(bytes, processorSchema) : undefined;
    const isPage = type < RecordType.processor && address % PAGE_SIZE === 0 && address < ADDRESS_SPACE_SIZE;
    if (seen.has(identity) || !(status || isPage)) {
      damaged.push(record + 1);
    } else if (status) {
      processors.push(status);
    } else {
      const keys = [file[offset + Prefix.firstKey], file[offset + Prefix.secondKey]] as const;
      pages.push({ space: spaceOf(type), address, bytes, keys });
    }
    seen.add(identity);
  }

  const warnings: string[] = [];
  const header = readJson(file.subarray(HEADER_JSON_OFFSET, RECORD_SIZE), headerSchema);
  if (!header)
    warnings.push('The header record is damaged: the title, the time and any error data are lost.');
  if (header && records < header.records) {
    warnings.push(`The dump is cut short: it has ${records} of its ${header.records} records.`);
  }
  if (damaged.length > 0) {
    warnings.push(`${damaged.length} damaged record(s) were skipped; the first is record ${damaged[0]}.`);
  }
  const kind = header?.kind ?? (pages.some(({ space }) => space === 'absolute') ? 'stand-alone' : 'svc');
  const { title = '', time = '0', asid, job, error } = header ?? {};
  return createDump({
    kind,
    title,
    time: BigInt(`0x${time}`),
    asid,
    job,
    error,
    processors,
    pages,
    warnings,
  });
}
