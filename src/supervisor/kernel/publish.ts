import { Ascb, JobBlock } from '../../layouts/index.js';
import type { Storage } from '../../machine/index.js';
import type { EventListener } from '../events.js';
import { liesInSqa, sqaToReal } from '../storage/sqa.js';
import type { Context } from './context.js';

export const MASTER_JOB_NAME = '*MASTER*';

export type Publisher = (context: Context) => void;

/** Names each event's origin from absolute storage, so that listening can never disturb the guest. */
export function eventPublisher(listener: EventListener): Publisher {
  // Decoding a name costs more than the rest of an event, and the next event is usually the same job's.
  let known = { first: 0, second: 0, name: '' };
  const jobName = (storage: Storage, address: number): string => {
    if (!liesInSqa(address, JobBlock.size)) return '';
    const job = JobBlock.at(storage, sqaToReal(address));
    const first = storage.read32(job.addressOf('name'));
    const second = storage.read32(job.addressOf('name') + 4);
    if (first !== known.first || second !== known.second) known = { first, second, name: job.name };
    return known.name;
  };

  return ({ cpu, events }) => {
    const { storage, now: time } = cpu.machine;
    for (const { detail, space: address, task } of events) {
      const space = liesInSqa(address, Ascb.size) ? Ascb.at(storage, sqaToReal(address)) : undefined;
      const job = space ? jobName(storage, space.commandBlock) : '';
      listener(Object.assign({ time, processor: cpu.address, job, asid: space?.asid ?? 0, task }, detail));
    }
  };
}
