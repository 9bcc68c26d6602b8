import type { SystemEvent } from '../supervisor/index.js';

/** A loop makes events without end. The first of each kind are the ones that explain it. */
export const MOST_EVENTS_OF_A_KIND = 50_000;

interface Entry {
  readonly event: SystemEvent;
  readonly earlier?: Entry;
}

export type EventOf<Kind extends SystemEvent['kind']> = Extract<SystemEvent, { kind: Kind }>;

/** Entries never change once linked, so a copy costs the same however long the log is. */
export class EventLog {
  private newest?: Entry;
  private counts = new Map<string, number>();

  add(event: SystemEvent): void {
    const count = (this.counts.get(event.kind) ?? 0) + 1;
    this.counts.set(event.kind, count);
    if (count <= MOST_EVENTS_OF_A_KIND) this.newest = { event, earlier: this.newest };
  }

  copy(): EventLog {
    const copy = new EventLog();
    copy.newest = this.newest;
    copy.counts = new Map(this.counts);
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
