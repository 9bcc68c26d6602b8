/** A list of records is the first `count` of an array that snapshots share and that only ever grows. */
type Entry = { readonly value: unknown } | { readonly records: unknown[]; readonly count: number };

export type MediaSnapshot = ReadonlyMap<string, Entry>;

/**
 * Device state that needs no channel: libraries, the job queue, files and recorded data sets.
 * Values are plain data, and must not be changed once they are given: snapshots keep them without copying.
 */
export class Media {
  private entries = new Map<string, Entry>();

  get<T>(name: string): T | undefined {
    const entry = this.entries.get(name);
    if (entry === undefined) return undefined;
    return ('value' in entry ? entry.value : this.records(name)) as T;
  }

  set(name: string, value: unknown): void {
    this.entries.set(name, { value });
  }

  delete(name: string): void {
    this.entries.delete(name);
  }

  append(name: string, record: unknown): void {
    const entry = this.entries.get(name);
    const isAtEnd = entry !== undefined && 'records' in entry && entry.count === entry.records.length;
    const records = isAtEnd ? entry.records : this.records(name);
    this.entries.set(name, { records, count: records.push(record) });
  }

  /** A copy of what has been appended, from the record numbered `from` on. */
  records<T>(name: string, from = 0): T[] {
    const entry = this.entries.get(name);
    if (entry === undefined) return [];
    if ('records' in entry) return entry.records.slice(from, entry.count) as T[];
    return Array.isArray(entry.value) ? (entry.value.slice(from) as T[]) : [];
  }

  /** In the order in which they were first set. */
  names(prefix = ''): string[] {
    return [...this.entries.keys()].filter((name) => name.startsWith(prefix));
  }

  snapshot(): MediaSnapshot {
    return new Map(this.entries);
  }

  restore(snapshot: MediaSnapshot): void {
    this.entries = new Map(snapshot);
  }
}

/** The same contents with nothing shared, so that records appended after the snapshot are left out. */
export function mediaContents(snapshot: MediaSnapshot): MediaSnapshot {
  return new Map(
    Array.from(snapshot, ([name, entry]) => [
      name,
      'value' in entry ? entry : { value: entry.records.slice(0, entry.count) },
    ]),
  );
}
