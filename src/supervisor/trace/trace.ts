import { pswConditionCode, pswProgramMask, type Psw } from '../../isa/psw.js';
import { TraceEntry, TraceHeader } from '../../layouts/index.js';
import type { Context } from '../kernel/context.js';
import { writeGtfRecord } from './gtf.js';

export type TraceType = keyof typeof TraceEntry.constants;

export interface TraceData {
  readonly psw: Psw;
  /** The interruption code or device address. Only its last three digits fit beside the type. */
  readonly code: number;
  /** For the columns that usually hold registers 15, 0 and 1. */
  readonly words: readonly [number, number, number];
  /** The instruction's length in bytes, where there is one. */
  readonly length?: number;
  /** When it is not the current task. */
  readonly task?: number;
}

/** CVTTRACE is an instruction: BR 10 while the trace is on, BR 11 while it is off. */
export const TRACE_ON = 0x07fa;
export const TRACE_OFF = 0x07fb;

const CODE_MASK = 0xfff;
const TYPE_SHIFT = 12;
/** An entry keeps bytes 3 to 6 of the clock. */
const CLOCK_SHIFT = 8n;

export function tracedRegisters(registers: ArrayLike<number>): [number, number, number] {
  return [registers[15], registers[0], registers[1]];
}

export function trace(context: Context, type: TraceType, data: TraceData): void {
  const { memory, psa, cpu } = context;
  if (context.cvt.traceSwitch !== TRACE_ON) {
    const { psw, code, words: values, task } = data;
    return void writeGtfRecord(context, { type: TraceEntry.constants[type].value, psw, code, values, task });
  }
  const header = TraceHeader.at(memory, psa.traceHeader);
  const next = header.current + TraceEntry.size;
  const entry = TraceEntry.at(memory, next > header.last ? header.first : next);
  header.current = entry.address;

  const { psw, code, words, length = 0 } = data;
  entry.psw = psw;
  entry.typeAndCode = (TraceEntry.constants[type].value << TYPE_SHIFT) | (code & CODE_MASK);
  [entry.register15, entry.register0, entry.register1] = words;
  entry.lengthAndMasks = ((length / 2) << 6) | (pswConditionCode(psw) << 4) | pswProgramMask(psw);
  entry.processor = cpu.address;
  entry.asid = context.space.asid;
  entry.task = data.task ?? psa.currentTask;
  entry.time = Number(BigInt.asUintN(32, cpu.timeOfDay() >> CLOCK_SHIFT));
}
