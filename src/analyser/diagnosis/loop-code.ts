import type { DumpStorage } from '../../dump/index.js';
import { toAddress } from '../../isa/address.js';
import { decodeAt } from './decode.js';
import type { DecodedInstruction } from './decode.js';

/** A loop that is longer than this is judged by the trace table alone. */
const MOST_INSTRUCTIONS = 400;
const ALWAYS = 15;
/** WAIT, LINK, STIMER and EVENTS. */
const WAITING_SVCS = /^0A(01|06|2F|7D)$/;
const COUNTING = /^(BCT|BCTR|BXH|BXLE)$/;
const TESTS = /^(TM|CLI|CLC|CLM|ICM|C|CL|CH|TS|CS|CDS)$/;
/** ENQ and DEQ, and the BAL with which their macros pass a list. */
const SERIALISES = /^(0A3[08]|4510)/;
const CHANGES_NOTHING = /^(TM|CLI|CLC|CLM|ICM|C|CL|CH|CR|CLR|L|LH|IC|LTR|LR|TS|CS|CDS|BC|BCR)$/;
/** These leave their first register as it was. */
const KEEPS_FIRST =
  /^(ST|C(?!VB|S|DS)|BC$|BCR$|TM|MV[CINZO]$|[NOX][IC]$|SVC|[ASMD]P$|ZAP|PACK|UNPK|TR|ED|SRP|EX|TS)/;

export interface LoopCode {
  /** The lowest and highest instructions that can be reached again and again. */
  readonly start: number;
  readonly end: number;
  readonly instructions: number;
  /** No branch leads out of it. */
  readonly endless: boolean;
  /** It has a WAIT or a STIMER, or calls something that may: so it may be a server's main loop. */
  readonly mayWait: boolean;
  /** Every way out of it is a count that runs down. */
  readonly isCounted: boolean;
  /** Of the counts in it, the one with the most left to do. */
  readonly count?: {
    readonly register: number;
    readonly value: number;
    readonly remaining: number;
    readonly at: number;
  };
  /** It changes nothing, and only tests this storage. */
  readonly polls?: number;
}

/** Where control can go next. Undefined stands for somewhere unknown. */
function successors(instruction: DecodedInstruction, gr: readonly number[]): (number | undefined)[] {
  const { mnemonic = '', first, second, address, length, operands } = instruction;
  const next = address + length;
  const isRegisterForm = mnemonic === 'BCR' || mnemonic === 'BCTR';
  if (instruction.hex.startsWith('E5FF')) return [next];
  if (mnemonic === '' || mnemonic === 'LPSW' || /^0A0[3D]/.test(instruction.hex)) return [undefined];
  // Macros branch round their parameter lists with BAL 0 or BAL 1, which never comes back.
  if (mnemonic === 'BAL' && first <= 1) return [operands[0].address];
  if (!/^(BC|BCR)$/.test(mnemonic) && !COUNTING.test(mnemonic)) return [next];
  if (isRegisterForm && second === 0) return [next];
  // A return through a register cannot be followed: the register will hold something else by then.
  const target = isRegisterForm ? (second === 14 ? undefined : toAddress(gr[second])) : operands[0].address;
  if (COUNTING.test(mnemonic)) return [target, next];
  return first === 0 ? [next] : first === ALWAYS ? [target] : [target, next];
}

function reach(
  from: readonly number[],
  edges: (address: number) => readonly (number | undefined)[],
): Set<number> {
  const reached = new Set(from);
  for (const address of reached) {
    for (const next of edges(address))
      if (next !== undefined && reached.size < MOST_INSTRUCTIONS) reached.add(next);
  }
  return reached;
}

function remainingTurns({ mnemonic, first, second }: DecodedInstruction, gr: readonly number[]): number {
  if (mnemonic?.startsWith('BCT')) return gr[first] === 0 ? 2 ** 32 : gr[first];
  const turns = ((gr[second | 1] | 0) - (gr[first] | 0)) / (gr[second] | 0);
  return Number.isFinite(turns) && turns >= -1 ? Math.abs(turns) : 2 ** 32;
}

function longestCount(body: readonly DecodedInstruction[], gr: readonly number[]): LoopCode['count'] {
  const counting = body.filter(
    ({ mnemonic = '', second }) => COUNTING.test(mnemonic) && (mnemonic !== 'BCTR' || second !== 0),
  );
  const isSetAgain = (count: DecodedInstruction): boolean =>
    body.some(
      (other) => other !== count && other.first === count.first && !KEEPS_FIRST.test(other.mnemonic ?? ''),
    );
  // An inner count is zero whenever the outer loop is between two runs of it.
  const live = counting.filter((count) => gr[count.first] !== 0 || !isSetAgain(count));
  const counts = live.map((count) => ({
    register: count.first,
    value: gr[count.first],
    remaining: remainingTurns(count, gr),
    at: count.address,
  }));
  return counts.sort((a, b) => b.remaining - a.remaining).at(0);
}

/**
 * Reads the code round `address` to see whether it is a loop, and what would end it. Calls are taken to return,
 * and base registers to keep the values that they have in `gr`.
 */
export function readLoop(storage: DumpStorage, address: number, gr: readonly number[]): LoopCode | undefined {
  const code = new Map<number, DecodedInstruction | undefined>();
  const edges = (at: number): (number | undefined)[] => {
    if (!code.has(at)) code.set(at, decodeAt(storage, at, gr));
    const instruction = code.get(at);
    return instruction ? successors(instruction, gr) : [undefined];
  };
  const ahead = [...reach([address], edges)];
  const before = new Map<number | undefined, number[]>();
  for (const at of ahead) for (const next of edges(at)) before.set(next, [...(before.get(next) ?? []), at]);
  const cycle = reach(before.get(address) ?? [], (at) => before.get(at) ?? []);
  if (!cycle.has(address)) return undefined;

  const body = [...cycle].flatMap((at) => code.get(at) ?? []);
  const exits = body.filter((instruction) =>
    edges(instruction.address).some((next) => next === undefined || !cycle.has(next)),
  );
  const tested =
    body.find(({ mnemonic = '' }) => TESTS.test(mnemonic)) ?? body.find(({ mnemonic }) => mnemonic === 'L');
  // A load through its own register walks a chain, and tests no one place.
  const walks = body.some(
    ({ mnemonic = '', first, operands }) =>
      /^(L|ICM)$/.test(mnemonic) && operands[0].registers.includes(first),
  );
  const onlyPolls =
    exits.length > 0 &&
    !walks &&
    body.every(({ mnemonic = '', hex }) => CHANGES_NOTHING.test(mnemonic) || SERIALISES.test(hex));
  return {
    start: Math.min(...cycle),
    end: Math.max(...cycle),
    instructions: cycle.size,
    endless: exits.length === 0,
    mayWait: body.some(
      ({ hex, mnemonic, first, second }) =>
        WAITING_SVCS.test(hex) || (mnemonic === 'BAL' && first > 1) || (mnemonic === 'BALR' && second !== 0),
    ),
    isCounted: exits.length > 0 && exits.every(({ mnemonic = '' }) => COUNTING.test(mnemonic)),
    count: longestCount(body, gr),
    polls: onlyPolls ? tested?.operands[0].address : undefined,
  };
}
