import { formatPsw } from '../../isa/psw.js';
import { hexWords } from '../format/storage-lines.js';
import { microsecondsOf } from '../format/time.js';
import { formatAddress, formatAsid, formatWord } from '../location.js';
import { readGtfTrace } from '../readers/gtf.js';
import { formatPlace, where } from '../readers/modules.js';
import { readCvt } from '../readers/system.js';
import { isIdleEntry } from '../readers/trace.js';
import type { Subcommand } from '../subcommands/subcommand.js';
import { describeEntry, TRACE_TITLES } from './system-trace.js';
import { filterTrace, formatByExit, TRACE_KEYWORDS } from './trace-report.js';

const BYTES_PER_LINE = 32;

export const gtfTrace: Subcommand = {
  name: 'GTFTRACE',
  summary: 'Show the records of the generalized trace facility, oldest first',
  example: 'GTFTRACE TYPE(SVC,SLIP) LAST(20)',
  keywords: TRACE_KEYWORDS,
  run(services, operands) {
    const { analysis } = services;
    const entries = filterTrace(services, operands, readGtfTrace(analysis));
    const nothing = readCvt(analysis)?.gtfActive ? 'There are no such GTF records.' : 'GTF was not running.';
    services.print(entries.length === 0 ? nothing : TRACE_TITLES);
    for (const entry of entries) {
      const { time, processor, asid, job, task, type, psw, r15, r0, r1, trap, data } = entry;
      const seconds = ((microsecondsOf(time) - microsecondsOf(analysis.dump.time)) / 1e6)
        .toFixed(6)
        .padStart(10);
      const who = `${String(processor).padStart(3)} ${formatAsid(asid)} ${job.padEnd(8)} ${formatAddress(task)}`;
      const event = type === 'SLIP' ? `trap ${trap}` : describeEntry(entry);
      const place =
        type === 'SIO' || isIdleEntry(entry)
          ? ''
          : formatPlace(where(analysis, entry.instructionAddress, asid, time), '');
      const words = [r15, r0, r1].map(formatWord).join(' ');
      const lines = [
        `${seconds}  ${who}  ${type.padEnd(4)} ${formatPsw(psw)}  ${words}  ${[event, place].filter(Boolean).join(' at ')}`,
      ];
      for (let offset = 0; offset < data.length; offset += BYTES_PER_LINE) {
        lines.push(`${''.padEnd(12)}${hexWords(data.subarray(offset, offset + BYTES_PER_LINE))}`);
      }
      services.printAll(formatByExit(services, 'GTFTRACE', entry) ?? lines);
    }
    return { entries };
  },
};
