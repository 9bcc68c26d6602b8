import type { SystemEvent } from '../supervisor/index.js';

/** A loop makes events without end, and the first are the ones that explain it. Each job has its own allowance. */
export const MOST_EVENTS_OF_A_KIND = 50_000;

interface Entry {
  readonly event: SystemEvent;
  readonly earlier?: Entry;
}

export type EventOf<Kind extends SystemEvent['kind']> = Extract<SystemEvent, { kind: Kind }>;

/** Entries never change once linked, so a copy costs the same however long the log is. */
export class EventLog {
  private newest?: Entry;
  private counts = new Map<string, Record<string, number | undefined>>();

  add(event: SystemEvent): void {
    let counts = this.counts.get(event.job);
    if (!counts) this.counts.set(event.job, (counts = {}));
    const count = (counts[event.kind] = (counts[event.kind] ?? 0) + 1);
    if (count <= MOST_EVENTS_OF_A_KIND) this.newest = { event, earlier: this.newest };
  }

  hasDropped(job: string, kind: SystemEvent['kind']): boolean {
    return (this.counts.get(job)?.[kind] ?? 0) > MOST_EVENTS_OF_A_KIND;
  }

  copy(): EventLog {
    const copy = new EventLog();
    copy.newest = this.newest;
    copy.counts = new Map([...this.counts].map(([job, counts]) => [job, { ...counts }]));
    return copy;
  }

  /** Oldest first. */
  all(): SystemEvent[] {
    const events: SystemEvent[] = [];
    for (let entry = this.newest; entry; entry = entry.earlier) events.push(entry.event);
    return events.reverse();
  }

  ofKind<Kind extends SystemEvent['kind']>(kind: Kind): EventOf<Kind>[] {
    return this.all().filter((event): event is EventOf<Kind> => event.kind === kind);
  }
}
