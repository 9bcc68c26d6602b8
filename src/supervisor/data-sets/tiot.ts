import { Tiot, TiotEntry, type TcbView } from '../../layouts/index.js';
import type { Context } from '../kernel/context.js';
import { allocateLsqa } from '../storage/system-storage.js';
import { ddNames } from './catalogue.js';

/** A word of zeros ends the list of entries. */
const END_MARK_SIZE = 4;
const LARGEST_OFFSET = 0x7fff;

/** The table in which a program finds its job's names, and which DDs it has. */
export function buildTiot(context: Context, jobName: string, stepName: string): number {
  const { memory } = context;
  const names = ddNames(context.cpu.machine);
  const tiot = Tiot.at(
    memory,
    allocateLsqa(context, Tiot.size + names.length * TiotEntry.size + END_MARK_SIZE),
  );
  Object.assign(tiot, { jobName, stepName, procedureStepName: '' });
  names.forEach((ddName, index) => {
    const entry = TiotEntry.at(memory, tiot.address + Tiot.size + index * TiotEntry.size);
    Object.assign(entry, { length: TiotEntry.size, ddName });
  });
  return tiot.address;
}

/** Zero for a DD that was defined after the step began. */
export function tiotOffsetOf({ memory, tiot }: TcbView, ddName: string): number {
  for (let offset = Tiot.size; offset <= LARGEST_OFFSET; offset += TiotEntry.size) {
    const entry = TiotEntry.at(memory, tiot + offset);
    if (entry.length === 0) break;
    if (entry.ddName === ddName) return offset;
  }
  return 0;
}
