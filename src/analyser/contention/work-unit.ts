import type { Analysis } from '../analysis.js';
import { formatAddress } from '../location.js';
import { findSpace, findTask, jobName } from '../readers/address-spaces.js';
import type { Processor } from '../readers/processors.js';

/** Something that can own or wait for a resource. */
export interface WorkUnit {
  readonly kind: 'task' | 'srb' | 'processor' | 'device' | 'operator' | 'other';
  /** For people, such as `PAY1` or `CPU 1`. */
  readonly name: string;
  readonly job?: string;
  readonly asid?: number;
  /** Its TCB, SRB or UCB. */
  readonly address?: number;
  readonly processor?: number;
}

/** Equal for two descriptions of the same unit. */
export function unitKey({ kind, name, asid, address, processor }: WorkUnit): string {
  if (kind === 'processor') return `processor ${processor}`;
  return address === undefined
    ? `${kind} ${name}`
    : `${kind} ${kind === 'task' ? asid : ''} ${formatAddress(address)}`;
}

/** A job's step task goes by the job's name alone. */
export function taskUnit(analysis: Analysis, asid: number, address: number): WorkUnit {
  const job = jobName(analysis, asid) ?? `ASID ${asid}`;
  const task = findTask(analysis, asid, address);
  const isStep =
    !task || (findSpace(analysis, asid)?.isJob && task.jobStepTask === address && task.parent !== 0);
  return { kind: 'task', name: isStep ? job : `${job} task ${task.name}`, job, asid, address };
}

export function srbUnit(analysis: Analysis, asid: number | undefined, address: number): WorkUnit {
  const job = jobName(analysis, asid);
  return { kind: 'srb', name: `an SRB of ${job ?? 'no known job'}`, job, asid, address };
}

/** The task that a processor is running; or else the processor itself, with whatever it is running. */
export function unitOn(analysis: Analysis, { address, status }: Processor): WorkUnit {
  if (status?.mode === 'task' && status.asid !== undefined)
    return { ...taskUnit(analysis, status.asid, status.task), processor: address };
  const job = status?.mode === 'srb' ? jobName(analysis, status.asid) : undefined;
  const name = job ? `an SRB of ${job} on CPU ${address}` : `CPU ${address}`;
  return { kind: 'processor', name, job, asid: job ? status?.asid : undefined, processor: address };
}
