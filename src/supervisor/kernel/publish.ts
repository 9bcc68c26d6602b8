import { Ascb, isWithin, JobBlock, storageMap } from '../../layouts/index.js';
import type { Machine } from '../../machine/index.js';
import type { EventListener } from '../events.js';
import { sqaToReal } from '../storage/sqa.js';
import type { Context } from './context.js';

export const MASTER_JOB_NAME = '*MASTER*';

export function publishEvents({ cpu, events }: Context, listener: EventListener): void {
  for (const { detail, space, task } of events) {
    const origin = { time: cpu.machine.now, processor: cpu.address, task, ...identify(cpu.machine, space) };
    listener({ ...origin, ...detail });
  }
}

/** Reads absolute storage, so that listening can never disturb the guest, whatever is overlaid. */
function identify({ storage }: Machine, address: number): { job: string; asid: number } {
  const fits = (start: number, size: number): boolean =>
    isWithin(storageMap.sqa, start) && isWithin(storageMap.sqa, start + size - 1);
  if (!fits(address, Ascb.size)) return { job: '', asid: 0 };
  const { asid, commandBlock } = Ascb.at(storage, sqaToReal(address));
  const job = fits(commandBlock, JobBlock.size) ? JobBlock.at(storage, sqaToReal(commandBlock)).name : '';
  return { job, asid };
}
