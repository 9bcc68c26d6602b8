import { createDump } from '../../dump/index.js';
import type { DumpedError } from '../../dump/index.js';
import { PAGE_SIZE, roundDown } from '../../isa/address.js';
import { bytesFromHex } from '../../isa/hex.js';
import { Analysis } from '../analysis.js';
import { parseAbend } from '../codes.js';
import { readMasterTrace } from '../readers/console.js';
import type { LoggedMessage } from '../readers/console.js';

const JOB_FAILED = /IEF450I (\S+) (\S+) - ABEND (S[0-9A-F]{3}) (U\d{4})/;
const PSW_LINE = /PSW AT TIME OF ERROR +([0-9A-F]{8}) +([0-9A-F]{8}) +ILC +(\d) +INTC +([0-9A-F]+)/;
const MODULE_LINE = /ACTIVE LOAD MODULE=(\S+) +ADDRESS=([0-9A-F]+) +OFFSET=([0-9A-F]+)/;
const DATA_LINE = /DATA AT PSW +([0-9A-F]+) +- +([0-9A-F ]+)/;
const REGISTER_LINE = /GPR +\d+-\d+ +([0-9A-F ]+)/;
const SYMPTOM_DUMP_LINES = 10;

/** A job that the console log says has abended. Its address space is usually gone. */
export interface FailedJob {
  readonly job: string;
  readonly program: string;
  readonly completionCode: number;
  readonly message: string;
  /** A tiny dump, made from the job's symptom dump: its error, its module and the bytes at its PSW. */
  readonly remains?: Analysis;
}

const hexValue = (text: string): number => parseInt(text, 16);

function remainsOf(
  messages: readonly LoggedMessage[],
  job: string,
  completionCode: number,
): Analysis | undefined {
  const own = messages.filter((message) => message.job === job).map(({ text }) => text);
  const start = own.findLastIndex((text) => text.includes('IEA995I'));
  const lines = start < 0 ? [] : own.slice(start, start + SYMPTOM_DUMP_LINES);
  const [psw, module, data] = [PSW_LINE, MODULE_LINE, DATA_LINE].map((pattern) =>
    pattern.exec(lines.join('\n')),
  );
  if (!psw) return undefined;
  const gr = lines.flatMap((line) => REGISTER_LINE.exec(line)?.[1].match(/\S{8}/g) ?? []).map(hexValue);
  const error: DumpedError = {
    completionCode,
    psw: { high: hexValue(psw[1]), low: hexValue(psw[2]) },
    gr: gr.length === 16 ? gr : undefined,
    instructionLength: Number(psw[3]),
    interruptionCode: hexValue(psw[4]),
  };

  const address = hexValue(data?.[1] ?? '0');
  const code = bytesFromHex(data?.[2].replaceAll(' ', '').match(/../g)?.join('') ?? '');
  const [bytes, known] = [new Uint8Array(2 * PAGE_SIZE), new Uint8Array(2 * PAGE_SIZE)];
  bytes.set(code, address % PAGE_SIZE);
  known.fill(1, address % PAGE_SIZE, (address % PAGE_SIZE) + code.length);
  const pages = [0, PAGE_SIZE].map((offset) => ({
    space: 'common' as const,
    address: roundDown(address, PAGE_SIZE) + offset,
    bytes: bytes.subarray(offset, offset + PAGE_SIZE),
    known: known.subarray(offset, offset + PAGE_SIZE),
    keys: [0, 0] as const,
  }));
  const modules = module
    ? [{ name: module[1], address: hexValue(module[2]), length: hexValue(module[3]) + 1 }]
    : [];
  return new Analysis(
    createDump({ kind: 'listing', title: '', time: 0n, job, error, modules, processors: [], pages }),
  );
}

/** Oldest first. */
export function readFailedJobs(analysis: Analysis): FailedJob[] {
  const messages = readMasterTrace(analysis);
  return messages.flatMap(({ text }, index) => {
    const [, job, program, system, user] = JOB_FAILED.exec(text) ?? [];
    if (!job) return [];
    const completionCode = parseAbend(system) || parseAbend(user);
    return [
      {
        job,
        program,
        completionCode,
        message: text.trim(),
        remains: remainsOf(messages.slice(0, index), job, completionCode),
      },
    ];
  });
}
