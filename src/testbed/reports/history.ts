import { svcName } from '../../analyser/codes.js';
import { foldRepeats } from '../../analyser/goldens/fold-repeats.js';
import { pswAddress } from '../../isa/psw.js';
import { abendName, type SystemEvent } from '../../supervisor/index.js';
import type { EventOf } from '../event-log.js';
import type { LiveSystem } from '../live-system.js';
import { replayEvents } from './job-events.js';
import { describeOutcome } from './situation.js';
import { labelledName, stableName, type NamedAddress, type Symbols } from './symbols.js';

const PLACE_COLUMN = 18;
/** GETMAIN, ESTAE, TESTAUTH and GETMAIN again: the services whose register 15 is always a return code. */
const SVCS_WITH_A_RETURN_CODE = [4, 60, 119, 120];
const MOST_COUNTED = 9;

/** The lines of one task, or of one run of an SRB. */
interface Thread {
  title: string;
  readonly lines: string[];
  /** The SVC that the program has issued, until it returns or fails. */
  call?: { readonly at: number; readonly line: number };
}

/** Each unit of work has its own section, because the order between units depends on timing. */
class History {
  readonly threads: Thread[] = [];
  private readonly tasks = new Map<number, Thread>();
  private readonly srbOnProcessor = new Map<number, Thread>();
  private readonly unfinishedSrbs = new Set<Thread>();

  note(event: SystemEvent, symbols: Symbols): void {
    if (event.kind === 'job-started') this.task(event.stepTask).title = `task ${event.program}`;
    if (event.kind === 'dispatch') return this.dispatch(event, symbols);
    if (event.kind === 'acr' && event.phase === 'switched') return this.takeOver(event);
    if (event.kind === 'enq') return this.enqueue(event);
    const thread = event.task === 0 ? this.srbOnProcessor.get(event.processor) : this.task(event.task);
    if (!thread) return;
    const add = (at: NamedAddress | undefined, text: string): void => {
      if (thread.title === 'task' && at?.isSystem === false) thread.title = `task ${at.module}`;
      thread.lines.push(`  ${(at ? stableName(at) : '').padEnd(PLACE_COLUMN - 1)} ${text}`);
    };
    const own = (at: NamedAddress | undefined): NamedAddress | undefined =>
      at?.isSystem === false ? at : undefined;
    const { asid } = event;

    if (event.kind === 'svc') {
      const at = own(symbols.before(event.at, asid));
      if (at) thread.call = { at: event.at, line: thread.lines.length };
      if (at) add(at, svcName(event.number));
    } else if (event.kind === 'svc-return' && event.at === thread.call?.at) {
      if (SVCS_WITH_A_RETURN_CODE.includes(event.number) && event.r15 !== 0)
        amend(thread, `return code ${event.r15}`);
      thread.call = undefined;
    } else if (event.kind === 'message' && thread.call && / WTO| TPUT/.test(thread.lines[thread.call.line])) {
      if (!/^IEA40[456]/.test(event.text)) amend(thread, `"${event.stable ?? event.text}"`);
    } else if (event.kind === 'module-requested') {
      amend(thread, event.name);
    } else if (event.kind === 'subtask-attached') {
      amend(thread, event.program);
      this.task(event.subtask).title = `subtask ${event.program}`;
    } else if (event.kind === 'storage' && own(symbols.before(event.caller, asid))) {
      // One SVC serves both macros, and a branch entry needs none.
      if (thread.call?.line === thread.lines.length - 1 && thread.lines.at(-1)?.endsWith('MAIN'))
        thread.lines.pop();
      const service = event.action === 'obtained' ? 'GETMAIN' : 'FREEMAIN';
      add(symbols.before(event.caller, asid), `${service} ${event.length} bytes in subpool ${event.subpool}`);
    } else if (event.kind === 'lock' && (event.action === 'obtained' || event.action === 'released')) {
      const at = own(symbols.before(event.caller, asid));
      if (at) add(at, `${event.lock} lock ${event.action}`);
    } else if (event.kind === 'abend') {
      thread.call = undefined;
      add(own(failingPlace(event, symbols)), `abend ${abendName(event.completionCode)}`);
    } else if (event.kind === 'recovery-entered') {
      const at = own(symbols.at(event.routine, asid));
      if (at)
        add(
          at,
          `${event.type} ${labelledName(at)} entered${event.sdwa || event.type === 'SPIE' ? '' : ' with no SDWA'}`,
        );
    } else if (event.kind === 'recovery-decided' && own(symbols.at(event.routine, asid))) {
      const retry =
        event.retryAddress === undefined ? '' : ` at ${labelledName(symbols.at(event.retryAddress, asid))}`;
      add(
        undefined,
        `${event.type} ${{ retry: `retries${retry}`, percolate: 'percolates', failed: 'fails' }[event.decision]}`,
      );
    } else if (event.kind === 'task-ended') {
      this.tasks.delete(event.task);
    } else if (event.kind === 'srb-ended') {
      this.unfinishedSrbs.delete(thread);
      this.srbOnProcessor.delete(event.processor);
    }
  }

  private start(title: string): Thread {
    const thread = { title, lines: [] };
    this.threads.push(thread);
    return thread;
  }

  private task(address: number): Thread {
    const thread = this.tasks.get(address) ?? this.start('task');
    this.tasks.set(address, thread);
    return thread;
  }

  private dispatch({ work, at, asid, processor }: EventOf<'dispatch'>, symbols: Symbols): void {
    this.srbOnProcessor.delete(processor);
    const running = [...this.srbOnProcessor.values()];
    const routine = symbols.at(at, asid);
    const thread =
      work === 'srb' && routine?.isSystem !== true
        ? this.start(`SRB ${labelledName(routine)}`)
        : [...this.unfinishedSrbs].find((each) => work === 'suspended-srb' && !running.includes(each));
    if (!thread) return;
    this.unfinishedSrbs.add(thread);
    this.srbOnProcessor.set(processor, thread);
  }

  /** The failed processor's SRB goes through its recovery on the survivor. */
  private takeOver({ failed, processor }: EventOf<'acr'>): void {
    const thread = this.srbOnProcessor.get(failed);
    if (thread) this.srbOnProcessor.set(processor, thread);
    this.srbOnProcessor.delete(failed);
  }

  /** Whether an ENQ had to wait is a matter of timing, so only the resource is shown. */
  private enqueue({ requester, major, minor, shared, action }: EventOf<'enq'>): void {
    const thread = this.tasks.get(requester.task);
    const name = `${major.trim()}/${minor.trim()}${shared && action !== 'released' ? ' (shared)' : ''}`;
    if (thread?.call && !`${thread.lines[thread.call.line]} `.includes(` ${name} `)) amend(thread, name);
  }
}

function amend({ lines, call }: Thread, text: string): void {
  if (call) lines[call.line] += ` ${text}`;
}

/** An error that comes from outside the program, such as a cancel, finds it at a place that depends on timing. */
export function failingPlace(event: EventOf<'abend'>, symbols: Symbols): NamedAddress | undefined {
  return isOwnDoing(event) ? symbols.at(pswAddress(event.psw) - event.length, event.asid) : undefined;
}

const isOwnDoing = ({ cause }: EventOf<'abend'>): boolean =>
  ['program-check', 'issued', 'svc-not-allowed'].includes(cause);

function sectionOf({ title, lines }: Thread): string {
  return [title, ...foldRepeats(lines, false)].join('\n');
}

/** What a job's own code did: its calls, errors and recovery, without time slicing, paging or the supervisor's calls. */
export function renderHistory(live: LiveSystem, jobName: string): string {
  const job = live.record.job(jobName);
  const history = new History();
  replayEvents(live, jobName, (event, symbols) => history.note(event, symbols));
  const threads = history.threads.filter(({ title, lines }) => lines.length > 0 || title.startsWith('SRB'));
  const stepTitle = `task ${job.program}`;
  const counts = new Map<string, number>();
  for (const section of threads.map(sectionOf).sort()) counts.set(section, (counts.get(section) ?? 0) + 1);
  const sections = [...counts].map(([section, count]) =>
    count === 1 ? section : section.replace(/$/m, ` (${count > MOST_COUNTED ? 'many' : count} alike)`),
  );
  const { log } = live.record;
  const usesLocks = sections.some((section) => section.includes(' lock obtained'));
  const isCutShort = log.hasDropped(job.name, 'svc') || (usesLocks && log.hasDropped(job.name, 'lock'));
  const isStep = (section: string): boolean => section.startsWith(`${stepTitle}\n`);
  return [
    `job ${job.name} runs ${job.program}`,
    ...sections.filter(isStep),
    ...sections.filter((section) => !isStep(section)),
    ...(isCutShort ? ['(the event log was full, so later calls are missing)'] : []),
    `job ${job.name} ${describeOutcome(job)}\n`,
  ].join('\n');
}
