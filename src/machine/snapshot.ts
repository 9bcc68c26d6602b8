import { InputError } from '../isa/input-error.js';
import { mediaContents, type MediaSnapshot } from './media.js';
import type { ProcessorSnapshot } from './processor-snapshot.js';
import type { SchedulerSnapshot } from './scheduler.js';
import type { StorageSnapshot } from './storage.js';

/** Everything that decides a machine's future. Breakpoints, observers and assists are the host's, and are not here. */
export interface Snapshot {
  /** What a machine must be built with to take this snapshot. */
  readonly configuration: {
    readonly processors: number;
    readonly storageBytes: number;
    readonly seed: number;
    readonly instructionsPerSecond: number;
    readonly hasIntervalTimer: boolean;
  };
  readonly clock: { readonly ticks: number; readonly epoch: bigint };
  readonly storage: StorageSnapshot;
  readonly processors: readonly ProcessorSnapshot[];
  readonly scheduler: SchedulerSnapshot;
  readonly interleaver: unknown;
  readonly channels: unknown;
  readonly media: MediaSnapshot;
}

// The stored form: the signature, a version, the length of a JSON document, that document, and its byte arrays.
const SIGNATURE = new TextEncoder().encode('WAITSNAP');
const VERSION = 1;
const VERSION_AT = SIGNATURE.length;
const LENGTH_AT = VERSION_AT + 4;
const HEADER_SIZE = LENGTH_AT + 4;

/** Stands in the document for a value that JSON lacks. */
type Tagged =
  | { $type: 'bigint' | 'number'; text: string }
  | { $type: 'bytes'; offset: number; length: number }
  | { $type: 'map'; entries: [unknown, unknown][] };

export function serialiseSnapshot(snapshot: Snapshot): Uint8Array {
  const arrays: Uint8Array[] = [];
  let arraysSize = 0;
  // Takes the value from its holder, because JSON has already applied any toJSON to the argument.
  function tag(this: Record<string, unknown>, name: string): unknown {
    const value = this[name];
    if (typeof value === 'bigint') return { $type: 'bigint', text: String(value) };
    if (typeof value === 'number' && !Number.isFinite(value)) return { $type: 'number', text: String(value) };
    if (value instanceof Map) return { $type: 'map', entries: [...value] };
    if (!(value instanceof Uint8Array)) return value;
    arrays.push(value);
    arraysSize += value.length;
    return { $type: 'bytes', offset: arraysSize - value.length, length: value.length };
  }
  const text = JSON.stringify({ ...snapshot, media: mediaContents(snapshot.media) }, tag);
  const document = new TextEncoder().encode(text);

  const result = new Uint8Array(HEADER_SIZE + document.length + arraysSize);
  const header = new DataView(result.buffer);
  result.set(SIGNATURE);
  header.setUint32(VERSION_AT, VERSION);
  header.setUint32(LENGTH_AT, document.length);
  let offset = HEADER_SIZE;
  for (const part of [document, ...arrays]) {
    result.set(part, offset);
    offset += part.length;
  }
  return result;
}

export function deserialiseSnapshot(bytes: Uint8Array): Snapshot {
  if (bytes.length < HEADER_SIZE || SIGNATURE.some((byte, index) => bytes[index] !== byte)) {
    throw new InputError('This is not a waitstate snapshot.');
  }
  const header = new DataView(bytes.buffer, bytes.byteOffset);
  const version = header.getUint32(VERSION_AT);
  if (version !== VERSION) {
    throw new InputError(
      `This snapshot has format version ${version}; this release reads version ${VERSION}.`,
    );
  }
  const arraysAt = HEADER_SIZE + header.getUint32(LENGTH_AT);
  function untag(_: string, value: unknown): unknown {
    if (typeof value !== 'object' || value === null || !('$type' in value)) return value;
    const tagged = value as Tagged;
    if (tagged.$type === 'map') return new Map(tagged.entries);
    if (tagged.$type !== 'bytes')
      return tagged.$type === 'bigint' ? BigInt(tagged.text) : Number(tagged.text);
    const start = arraysAt + tagged.offset;
    if (start + tagged.length > bytes.length) throw new RangeError('past the end');
    return new Uint8Array(bytes.subarray(start, start + tagged.length));
  }
  try {
    return JSON.parse(new TextDecoder().decode(bytes.subarray(HEADER_SIZE, arraysAt)), untag) as Snapshot;
  } catch (cause) {
    throw new InputError('This snapshot is cut short or damaged.', { cause });
  }
}
