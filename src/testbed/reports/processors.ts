import { formatPsw, pswAddress } from '../../isa/psw.js';
import { Ascb, isWithin, LOCK_BITS, Psa, storageMap } from '../../layouts/index.js';
import type { Processor } from '../../machine/index.js';
import { sqaToReal } from '../../supervisor/storage/sqa.js';
import type { LiveSystem } from '../live-system.js';
import type { JobRecord } from '../record.js';
import { Symbols, type NamedAddress } from './symbols.js';

/** One processor at this instant. */
export interface ProcessorReport {
  readonly address: number;
  readonly state: 'operating' | 'stopped' | 'check-stop';
  /** Two words of hex, such as `070E0000 00000000`. */
  readonly psw: string;
  readonly registers: readonly number[];
  /** The module that the PSW points into. */
  readonly module?: string;
  readonly offset?: number;
  /** The job whose address space is current. */
  readonly job?: string;
  /** As its PSA has them, from the highest lock to the lowest. */
  readonly locks: readonly string[];
}

/** Reads absolute storage, so that looking sets no reference bit and cannot fail, whatever is overlaid. */
export function currentJob(
  { machine: { storage }, record }: LiveSystem,
  cpu: Processor,
): JobRecord | undefined {
  const { currentSpace } = Psa.at(storage, cpu.prefix);
  if (!isWithin(storageMap.sqa, currentSpace) || !isWithin(storageMap.sqa, currentSpace + Ascb.size - 1))
    return undefined;
  const { asid } = Ascb.at(storage, sqaToReal(currentSpace));
  return record.jobs.findLast((job) => job.status === 'running' && job.asid === asid);
}

export function whereProcessorIs(live: LiveSystem, cpu: Processor): NamedAddress | undefined {
  return new Symbols(live).at(pswAddress(cpu.psw), currentJob(live, cpu)?.asid);
}

export function reportProcessor(live: LiveSystem, cpu: Processor): ProcessorReport {
  const where = whereProcessorIs(live, cpu);
  const { locksHeld } = Psa.at(live.machine.storage, cpu.prefix);
  return {
    address: cpu.address,
    state: cpu.state,
    psw: formatPsw(cpu.psw),
    registers: [...cpu.gr],
    module: where?.module,
    offset: where?.offset,
    job: currentJob(live, cpu)?.name,
    locks: Object.entries(LOCK_BITS).flatMap(([name, bit]) => (locksHeld & bit ? [name] : [])),
  };
}
