import { microsecondsOf } from '../../../analyser/format/time.js';
import { readLogrec, readMasterTrace, readTrace, type Analysis } from '../../../analyser/index.js';
import { formatWord } from '../../../analyser/location.js';
import { jobName } from '../../../analyser/readers/address-spaces.js';
import { isIdleEntry } from '../../../analyser/readers/trace.js';
import { describeRecord, detailLines } from '../../../analyser/reports/logrec.js';
import { describeEntry, placeOfEntry } from '../../../analyser/reports/system-trace.js';
import { formatPsw } from '../../../isa/psw.js';
import type { Machine } from '../../../machine/index.js';
import { consoleLines } from '../../../supervisor/index.js';
import { MICROSECONDS_PER_SECOND } from '../../../testbed/running/goals.js';
import type { ConsoleLine, LogrecRow, TraceRow } from '../../protocol/views.js';
import { codeLink, describePlace } from './links.js';

const MOST_CONSOLE_LINES = 1000;

export function consoleOfMachine(machine: Machine): ConsoleLine[] {
  return consoleLines(machine)
    .slice(-MOST_CONSOLE_LINES)
    .map(({ time, text }) => ({ time: (time / MICROSECONDS_PER_SECOND).toFixed(3), text }));
}

/** A dump has no console, but the master trace table keeps the latest messages in storage. */
export function consoleOfDump(analysis: Analysis): ConsoleLine[] {
  return readMasterTrace(analysis)
    .slice(-MOST_CONSOLE_LINES)
    .map(({ time, text }) => ({ time, text }));
}

export function traceRows(analysis: Analysis): TraceRow[] {
  return readTrace(analysis).map((entry) => {
    const { time, processor, asid, type, psw, r15, r0, r1, instructionAddress } = entry;
    const isWaiting = isIdleEntry(entry);
    const place = isWaiting || type === 'SIO' ? '' : describePlace(placeOfEntry(analysis, entry));
    const event = describeEntry(entry);
    return {
      age: (microsecondsOf(analysis.dump.time) - microsecondsOf(time)) / MICROSECONDS_PER_SECOND,
      processor,
      job: isWaiting ? '' : (jobName(analysis, asid, time) ?? `ASID ${asid}`),
      type,
      psw: formatPsw(psw),
      registers: [r15, r0, r1].map(formatWord),
      event: event || (isWaiting ? 'the wait' : ''),
      place,
      link: place === '' ? undefined : codeLink(instructionAddress, { asid }),
      isIdle: isWaiting && type !== 'I/O' && !event.includes('alert'),
    };
  });
}

export function logrecRows(analysis: Analysis): LogrecRow[] {
  return readLogrec(analysis).map((record) => ({
    type: record.kind.replaceAll('-', ' '),
    summary: ['job' in record && record.job, describeRecord(analysis, record)].filter(Boolean).join(': '),
    text: detailLines(analysis, record).join('\n'),
  }));
}
