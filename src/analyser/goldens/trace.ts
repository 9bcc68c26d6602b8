import { ProgramCode } from '../../isa/program-codes.js';
import { isEnabled } from '../../isa/psw.js';
import type { Analysis } from '../analysis.js';
import { MASTER_ASID } from '../anchors.js';
import { svcName } from '../codes.js';
import { microsecondsOf } from '../format/time.js';
import { jobName } from '../readers/address-spaces.js';
import { formatStablePlace } from '../readers/modules.js';
import { isIdleEntry, readTrace, traceHasWrapped } from '../readers/trace.js';
import type { TraceEntry } from '../readers/trace.js';
import { describeEntry, placeOfEntry, RAW_TITLES, rawEntry } from '../reports/system-trace.js';
import { foldRepeats } from './fold-repeats.js';
import { document } from './form.js';
import type { GoldenForm } from './form.js';

const WAIT_SVC = 1;
const EXIT_SVC = 3;
/** In microseconds. */
const AT_ONCE = 10_000;
const NOTABLE_EXTERNALS = ['malfunction alert', 'interrupt key'];

/** What the earlier entries of one task say about its next. */
interface Thread {
  /** The SVCs that have not yet returned, by the address to which each will. */
  readonly calls: Map<number, number>;
  /** Where an interruption took the processor from it. */
  interruptedAt?: number;
  /** It has had an entry in its own program. */
  isKnown?: boolean;
}

const threadKey = ({ asid, task }: TraceEntry): string => `${asid} ${task}`;

/** A page fault that was not resolved is followed at once by the abend. */
function isPageFault(entries: readonly TraceEntry[], index: number): boolean {
  const entry = entries[index];
  if (entry.code !== ProgramCode.pageTranslation || !isEnabled(entry.psw)) return false;
  const isNext = (other: TraceEntry, at: number): boolean =>
    at > index && threadKey(other) === threadKey(entry) && (other.type === 'SVC' || other.type === 'PGM');
  const next = entries.find(isNext);
  return !(next?.abend === 'forced' && microsecondsOf(next.time - entry.time) < AT_ONCE);
}

/** The type and words for an entry, or nothing if it only shows how the supervisor happens to be written and timed. */
function event(
  entry: TraceEntry,
  inProgram: boolean,
  thread: Thread,
  lostItsStart: boolean,
): [string, string] | undefined {
  const { type, code, instructionAddress } = entry;
  const asItIs: [string, string] = [type, describeEntry(entry)];
  if (type === 'SVC') {
    if (inProgram) thread.calls.set(instructionAddress, code);
    const isAbend = entry.abend === 'issued' || entry.abend === 'forced';
    return inProgram || isAbend || (code === EXIT_SVC && entry.asid !== MASTER_ASID) ? asItIs : undefined;
  }
  if (type === 'EXT') return NOTABLE_EXTERNALS.includes(asItIs[1]) ? asItIs : undefined;
  if (type === 'SIO') return entry.asid === MASTER_ASID ? undefined : asItIs;
  if (type === 'I/O' || !inProgram) return undefined;
  if (type !== 'DSP' && type !== 'RET') return asItIs;

  // Whether an SVC returns directly or through the dispatcher is a matter of timing.
  const call = thread.calls.get(instructionAddress);
  thread.calls.delete(instructionAddress);
  if (call !== undefined) return call === WAIT_SVC ? ['DSP', 'after WAIT'] : ['RET', svcName(call)];
  if (thread.interruptedAt === instructionAddress) return undefined;
  return lostItsStart ? undefined : ['DSP', ''];
}

function symbolicLines(analysis: Analysis): string[] {
  const entries = readTrace(analysis);
  const hasWrapped = traceHasWrapped(analysis);
  const threads = new Map<string, Thread>();
  const lines = entries.flatMap((entry, index) => {
    const thread: Thread = threads.get(threadKey(entry)) ?? { calls: new Map() };
    threads.set(threadKey(entry), thread);
    const idle = isIdleEntry(entry);
    const place = idle || entry.type === 'SIO' ? undefined : placeOfEntry(analysis, entry);
    const inProgram = place !== undefined && !place.isSystem;
    const failed = entry.type === 'PGM' && !isPageFault(entries, index);
    if (inProgram && /EXT|I\/O|PGM/.test(entry.type) && !failed)
      thread.interruptedAt = entry.instructionAddress;

    const shown =
      entry.type === 'PGM'
        ? failed && ['PGM', describeEntry(entry)]
        : event(entry, inProgram, thread, hasWrapped && !thread.isKnown);
    thread.isKnown ||= inProgram;
    if (!shown) return [];
    const isAsynchronous = entry.type === 'EXT';
    const job = isAsynchronous ? '' : (jobName(analysis, entry.asid, entry.time) ?? `ASID ${entry.asid}`);
    const at =
      place && !isAsynchronous && !(place.isSystem && entry.type === 'SVC') ? formatStablePlace(place) : '';
    return [
      `${String(entry.processor).padEnd(4)} ${job.padEnd(9)} ${shown[0].padEnd(5)} ${shown[1].padEnd(22)} ${at}`,
    ];
  });
  return [
    'CPU  JOB       TYPE  EVENT                  PSW',
    ...(hasWrapped ? ['     (the table has wrapped)'] : []),
    ...foldRepeats(lines, hasWrapped),
  ];
}

/** The symbolic form leaves out time slicing, resolved page faults, idling and the supervisor's own calls. */
export function renderTrace(analysis: Analysis, form: GoldenForm = 'symbolic'): string {
  return document(analysis, () =>
    form === 'raw' ? [RAW_TITLES, ...readTrace(analysis).map(rawEntry)] : symbolicLines(analysis),
  );
}
