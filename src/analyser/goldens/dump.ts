import { isWait, pswAddress } from '../../isa/psw.js';
import type { Analysis } from '../analysis.js';
import { formatAbend } from '../codes.js';
import { isProgramTask } from '../contention/claims.js';
import { describeWait, readWaitGraph } from '../contention/wait-graph.js';
import { taskUnit, unitOn } from '../contention/work-unit.js';
import { explainFailure } from '../diagnosis/failing-instruction.js';
import { lowStorageProblems } from '../diagnosis/low-storage.js';
import { readAddressSpaces } from '../readers/address-spaces.js';
import type { AddressSpace } from '../readers/address-spaces.js';
import { readEnqResources, resourceName } from '../readers/enq.js';
import { readLocks } from '../readers/locks.js';
import { formatStablePlace, where } from '../readers/modules.js';
import { readProcessors } from '../readers/processors.js';
import type { Processor } from '../readers/processors.js';
import { describeState, programStatus, taskState } from '../readers/task-state.js';
import type { Task } from '../readers/tasks.js';
import { describeActivity } from '../reports/status.js';
import { Session } from '../session.js';
import { document } from './form.js';
import type { GoldenForm } from './form.js';

const RAW_REPORTS = ['STATUS', 'SUMMARY REGISTERS', 'VERBEXIT QCBTRACE', 'ANALYZE'];

const section = (heading: string, lines: readonly string[]): string[] =>
  lines.length === 0 ? [] : [heading, ...lines.map((line) => `  ${line}`)];

function processorLines(analysis: Analysis, processor: Processor): string[] {
  const { address, psw, status } = processor;
  // A spin opens a window for signals now and then; which side of it the dump fell on is chance.
  const activity =
    status?.spin && processor.state === 'operating'
      ? `spinning for ${status.spin === 'intersect' ? 'the' : 'a'} ${status.spin}`
      : describeActivity(processor);
  const module =
    isWait(psw) || status?.spin ? undefined : where(analysis, pswAddress(psw), status?.asid).module;
  const details = [
    (status?.mode === 'task' || status?.mode === 'srb') && `work: ${unitOn(analysis, processor).name}`,
    status !== undefined && status.locksHeld.length > 0 && `locks: ${status.locksHeld.join(' ')}`,
    ...lowStorageProblems(analysis, address).map(({ field }) => `overlaid: ${field}`),
  ];
  return [
    `CPU ${address} is ${activity}${module ? ` in ${module}` : ''}`,
    ...details.filter((line) => line !== false).map((line) => `  ${line}`),
  ];
}

function taskLine(analysis: Analysis, task: Task): string {
  const state = taskState(analysis, task);
  const place = programStatus(analysis, task)?.place;
  // Which processor has a running task, and where in its loop it is, are matters of timing.
  const isActive = state.kind === 'running' || state.kind === 'ready';
  const at =
    !place || state.kind === 'ended'
      ? ''
      : isActive
        ? ` in ${place.module ?? 'no module'}`
        : ` at ${formatStablePlace(place)}`;
  const code =
    task.completionCode !== 0 && (task.abending || !task.ended)
      ? `, completion code ${formatAbend(task.completionCode)}`
      : '';
  return `task ${task.name} ${isActive ? 'is active' : describeState(state)}${at}${code}`;
}

function spaceLines(
  analysis: Analysis,
  { job, isJob, tasks, ending, swappedOut, stoppedBy }: AddressSpace,
): string[] {
  const flags = [ending && 'ending', swappedOut && 'swapped out', ...stoppedBy].filter(Boolean).join(', ');
  const shown = tasks
    .filter((task) => isProgramTask(task) || task.abending)
    .map((task) => taskLine(analysis, task));
  return isJob || flags || shown.length > 0
    ? [`${job}${flags ? ` (${flags})` : ''}`, ...shown.map((line) => `  ${line}`)]
    : [];
}

function lockLines(analysis: Analysis): string[] {
  return readLocks(analysis)
    .filter(({ state }) => state !== 'free')
    .flatMap(({ name, holder, state, waiters }) => [
      state === 'invalid'
        ? `${name} has a lockword that is not valid`
        : `${name} is held by ${holder?.name ?? 'unknown work'}${state === 'suspended' ? ', suspended' : ''}`,
      ...waiters.map((waiter) => `  wanted by ${waiter.name}`),
    ]);
}

function enqLines(analysis: Analysis): string[] {
  return readEnqResources(analysis)
    .toSorted((a, b) => (resourceName(a) < resourceName(b) ? -1 : 1))
    .flatMap((resource) => [
      `${resourceName(resource)}, ${resource.scope}`,
      ...resource.requests.map(
        ({ asid, task, owns, shared }) =>
          `  ${owns ? 'held' : 'wanted'} ${shared ? 'shared' : 'exclusive'} by ${taskUnit(analysis, asid, task).name}`,
      ),
    ]);
}

function errorLines(analysis: Analysis): string[] {
  const { error, asid } = analysis.dump;
  const place = error && explainFailure(analysis, asid, error)?.place;
  return error
    ? [`${formatAbend(error.completionCode)}${place ? ` at ${formatStablePlace(place)}` : ''}`]
    : [];
}

function symbolicLines(analysis: Analysis): string[] {
  const lockouts = readWaitGraph(analysis).lockouts.map((circle) =>
    circle.map((wait) =>
      describeWait({ ...wait, resource: wait.resource.replace(/^ECB .* of /, 'an ECB of ') }),
    ),
  );
  return [
    ...section('ERROR', errorLines(analysis)),
    ...section(
      'PROCESSORS',
      readProcessors(analysis).flatMap((processor) => processorLines(analysis, processor)),
    ),
    ...section(
      'JOBS',
      readAddressSpaces(analysis).flatMap((space) => spaceLines(analysis, space)),
    ),
    ...section('LOCKS', lockLines(analysis)),
    ...section('RESOURCES', enqLines(analysis)),
    ...lockouts.flatMap((lines) => section('LOCKOUT', lines)),
  ];
}

/** The state of the system. The symbolic form leaves out the system's own tasks while they are well. */
export function renderDump(analysis: Analysis, form: GoldenForm = 'symbolic'): string {
  if (form === 'symbolic') return document(analysis, () => symbolicLines(analysis));
  const session = new Session(analysis.dump);
  return RAW_REPORTS.map((subcommand) => `IPCS> ${subcommand}\n${session.run(subcommand).text}`).join('\n');
}
