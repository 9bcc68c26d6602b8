import type { Processor } from '../processor.js';
import { overflow } from './arithmetic.js';
import { based, comparison, evenRegister, r1, type Handlers } from './operands.js';

const SIGN = 1 << 31;

const amount = (cpu: Processor, word: number): number => based(cpu, word) & 63;

function shiftPairLeft(r: Int32Array, pair: number, by: number): void {
  if (by === 0) return;
  const low = r[pair + 1];
  r[pair] = by < 32 ? (r[pair] << by) | (low >>> (32 - by)) : low << (by - 32);
  r[pair + 1] = by < 32 ? low << by : 0;
}

/** `fill` is 0 or -1: the bits that come in at the left. */
function shiftPairRight(r: Int32Array, pair: number, by: number, fill: number): void {
  const [high, low] = by < 32 ? [r[pair], r[pair + 1]] : [fill, r[pair]];
  const rest = by & 31;
  r[pair] = rest === 0 ? high : (high >>> rest) | (fill << (32 - rest));
  r[pair + 1] = rest === 0 ? low : (low >>> rest) | (high << (32 - rest));
}

const pairSign = (r: Int32Array, pair: number): number =>
  r[pair] < 0 ? 1 : (r[pair] | r[pair + 1]) === 0 ? 0 : 2;

/** How far a number can go left before a bit unlike its sign is lost. */
function headroom(high: number, low: number): number {
  const fill = high >> 31;
  if ((high | low) === 0) return Infinity;
  return (high === fill ? 32 + Math.clz32(low ^ fill) : Math.clz32(high ^ fill)) - 1;
}

export const shifts: Handlers = {
  SLL(cpu, word) {
    const by = amount(cpu, word);
    cpu.r[r1(word)] = by < 32 ? cpu.r[r1(word)] << by : 0;
  },
  SRL(cpu, word) {
    const by = amount(cpu, word);
    cpu.r[r1(word)] = by < 32 ? cpu.r[r1(word)] >>> by : 0;
  },
  SRA(cpu, word) {
    const result = cpu.r[r1(word)] >> Math.min(amount(cpu, word), 31);
    cpu.r[r1(word)] = result;
    cpu.conditionCode = comparison(result, 0);
  },
  SLA(cpu, word) {
    const by = amount(cpu, word);
    const value = cpu.r[r1(word)];
    const result = (value & SIGN) | (by < 32 ? (value << by) & ~SIGN : 0);
    cpu.r[r1(word)] = result;
    if (by > headroom(value, 0)) overflow(cpu);
    else cpu.conditionCode = comparison(result, 0);
  },
  SLDL: (cpu, word) => shiftPairLeft(cpu.r, evenRegister(r1(word)), amount(cpu, word)),
  SRDL: (cpu, word) => shiftPairRight(cpu.r, evenRegister(r1(word)), amount(cpu, word), 0),
  SRDA(cpu, word) {
    const pair = evenRegister(r1(word));
    shiftPairRight(cpu.r, pair, amount(cpu, word), cpu.r[pair] >> 31);
    cpu.conditionCode = pairSign(cpu.r, pair);
  },
  SLDA(cpu, word) {
    const { r } = cpu;
    const pair = evenRegister(r1(word));
    const by = amount(cpu, word);
    const sign = r[pair] & SIGN;
    const overflows = by > headroom(r[pair], r[pair + 1]);
    shiftPairLeft(r, pair, by);
    r[pair] = (r[pair] & ~SIGN) | sign;
    if (overflows) overflow(cpu);
    else cpu.conditionCode = pairSign(r, pair);
  },
};
