import {
  describeState,
  programStatus,
  readAddressSpaces,
  taskState,
  type Analysis,
  type Task,
} from '../../analyser/index.js';
import { isWait } from '../../isa/psw.js';
import type { LiveSystem } from '../live-system.js';
import type { Job, JobRecord } from '../record.js';
import { processorActivities, type Activity } from '../running/activity.js';
import { reportProcessor, whereProcessorIs } from './processors.js';
import { nameWithSource, Symbols } from './symbols.js';

const MOST_JOBS_SHOWN = 12;

export function describeOutcome({ status, returnCode, abend }: Job): string {
  if (status !== 'ended') return status === 'queued' ? 'has not started' : 'has not ended';
  return abend === null ? `ended with return code ${returnCode}` : `abended with ${abend}`;
}

export function describeProcessor(live: LiveSystem, address: number, activity: Activity): string {
  const cpu = live.processor(address);
  const { psw, job, locks } = reportProcessor(live, cpu);
  const where = isWait(cpu.psw)
    ? ''
    : ` in ${nameWithSource(whereProcessorIs(live, cpu))}${job ? ` for ${job}` : ''}`;
  return `processor ${address}: ${activity}${where}, PSW ${psw}${locks.length > 0 ? `, holding ${locks.join(' ')}` : ''}`;
}

/** The tasks that run the job's own programs: all but the initiator's, which is the first. */
export function tasksOf(analysis: Analysis, { asid, status }: JobRecord): Task[] {
  const space =
    status === 'running' ? readAddressSpaces(analysis).find((each) => each.asid === asid) : undefined;
  return space?.tasks.filter(({ parent, ended }) => parent !== 0 && !ended) ?? [];
}

function describeTask(live: LiveSystem, analysis: Analysis, task: Task): string {
  const place = programStatus(analysis, task)?.place;
  const at = place && new Symbols(live).at(place.address, task.asid);
  return `${describeState(taskState(analysis, task))}${at ? ` at ${nameWithSource(at)}` : ''}`;
}

export function describeJob(live: LiveSystem, job: JobRecord, analysis = live.analyse()): string {
  const tasks = tasksOf(analysis, job).map((task) => `  a task ${describeTask(live, analysis, task)}`);
  return [`job ${job.name} ${describeOutcome(job)}`, ...tasks].join('\n');
}

/** Where every processor and job is, for a message about something that did not happen. */
export function describeSystem(live: LiveSystem): string[] {
  const { jobs, waitingFaults } = live.record;
  const analysis = live.analyse();
  const more = jobs.length - MOST_JOBS_SHOWN;
  return [
    ...processorActivities(live).map((activity, address) => describeProcessor(live, address, activity)),
    ...jobs.slice(-MOST_JOBS_SHOWN).map((job) => describeJob(live, job, analysis)),
    ...(more > 0 ? [`and ${more} earlier jobs`] : []),
    ...waitingFaults.map(({ fault, reason }) => `not yet struck: ${fault.description}. ${reason}`),
  ];
}
