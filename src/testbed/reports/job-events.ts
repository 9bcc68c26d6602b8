import type { SystemEvent } from '../../supervisor/index.js';
import type { LiveSystem } from '../live-system.js';
import { Symbols } from './symbols.js';

/**
 * Goes through the event log in order, with the names that addresses had at the time. With a job's name,
 * only the events of the latest job of that name are visited.
 */
export function replayEvents(
  live: LiveSystem,
  jobName: string | undefined,
  visit: (event: SystemEvent, symbols: Symbols) => void,
): void {
  const events = live.record.log.all();
  const job = jobName === undefined ? undefined : live.record.job(jobName);
  const start = events.findLastIndex(
    (event) => event.kind === 'job-started' && event.name === job?.name && event.asid === job.asid,
  );
  const symbols = new Symbols(live, []);
  events.forEach((event, index) => {
    symbols.replay(event);
    const owner = event.kind === 'enq' ? event.requester.job : event.job;
    const isTheJobs =
      start >= 0 &&
      index >= start &&
      owner === job?.name &&
      (event.kind === 'enq' || event.asid === job.asid);
    if (!job || isTheJobs) visit(event, symbols);
  });
}
