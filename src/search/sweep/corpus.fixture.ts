// Planted recovery bugs. Each is an edit to a sound program in scenarios/search, which is its corrected twin.
import { readFileSync } from 'node:fs';
import { Testbed } from '../../testbed/testbed.js';
import type { FindingKind } from '../audit/problem.js';
import { addTallies, type SweepTally } from './findings.js';
import type { SweepOptions } from './options.js';
import { Sweeper } from './sweeper.js';

export const TWINS = ['ledger', 'cache', 'counter', 'latch', 'courier'] as const;

export interface PlantedBug {
  readonly name: string;
  readonly twin: (typeof TWINS)[number];
  /** Pairs of old and new text. */
  readonly edits: readonly string[];
  readonly kind: FindingKind;
  readonly options?: SweepOptions;
}

const bug = (
  name: string,
  twin: PlantedBug['twin'],
  kind: FindingKind,
  edits: string[],
  options?: SweepOptions,
): PlantedBug => ({ name, twin, kind, edits, options });

const NEXT = '\n         ';
const NOTHING = 'DS    0H';
const NO_SDWA = { withholdSdwa: true };
const CANCEL = { faults: ['cancel'] } as const;
const ENQ = 'ENQ   (MAJOR,MINOR,E,6,SYSTEM)';
const SET_FRR = 'SETFRR A,FRRAD=AFRR,WRKREGS=(R2,R3)';
const ONCE = 'TS    ENTERED             Retry only once';
const FORGET = 'XC    AREA,AREA           Forget it first: never free it twice';
const FREE_AREA = 'FREEMAIN R,LV=64,A=(1)';
const CLEAN_UP = 'BAL   R9,FREE             Before the task goes';

// prettier-ignore
export const CORPUS: readonly PlantedBug[] = [
  bug('retry without FRESDWA', 'ledger', 'storage-leaked', [',FRESDWA=YES', '']),
  bug('retry skips the DEQ', 'ledger', 'enq-left-held', ['B     TIDY', 'B     LEAVE']),
  bug('retry skips the FREEMAIN', 'ledger', 'storage-leaked', ['B     TIDY', 'B     RELEASE']),
  bug('retry asks for its ENQ again', 'ledger', 'enq-left-held', ['B     TIDY', `${ENQ}${NEXT}B     TIDY`]),
  bug('no test for R0 = 12', 'ledger', 'recovery-abended', ['BE    NOSDWA', NOTHING], NO_SDWA),
  bug('without an SDWA, retry skips the cleanup', 'ledger', 'enq-left-held',
    ['NOSDWA   LR    R0,R2', 'NOSDWA   LA    R0,LEAVE'], NO_SDWA),
  bug('without an SDWA, the exit saves registers', 'ledger', 'recovery-abended',
    ['NOSDWA   LR    R0,R2', `NOSDWA   STM   R14,R12,12(R1)${NEXT}LR    R0,R2`], NO_SDWA),
  bug('the exit assumes its base register', 'ledger', 'recovery-abended', ['L     R12,ABASE-EXIT(,R15)', NOTHING]),
  bug('the exit overwrites its base register', 'ledger', 'recovery-abended', [ONCE, `LR    R12,R0${NEXT}${ONCE}`]),
  bug('the retry routine takes R12 for the base', 'ledger', 'recovery-abended',
    ['L     R12,ABASE-RETRY(,R15)', 'LR    R12,R2']),
  bug('the address is never forgotten', 'ledger', 'double-free', [FORGET, NOTHING]),
  bug('the address is forgotten too late', 'ledger', 'double-free',
    [FORGET, NOTHING, FREE_AREA, `${FREE_AREA}${NEXT}XC    AREA,AREA`]),
  bug('cleanup frees storage before there is any', 'ledger', 'double-free', ['BZ    RELEASE', NOTHING]),
  bug('the address is noted too late', 'ledger', 'storage-leaked',
    ['ST    R1,AREA', NOTHING, 'LA    R4,3', `LA    R4,3${NEXT}ST    R5,AREA`]),
  bug('the failing instruction is retried for ever', 'ledger', 'retry-loop',
    ['BNZR  R14', NOTHING, 'B     TIDY', 'B     POST'], { from: 'POST', to: 'TIDY' }),
  bug('the retry routine fails and is retried', 'ledger', 'retry-loop',
    ['BNZR  R14', NOTHING, 'MVI   CODE+3,8', "AP    CODE,=P'8'"], { from: 'POST', to: 'POST' }),
  bug('work is done before the ESTAE', 'ledger', 'unprotected',
    [`ESTAE EXIT${NEXT}${ENQ}`, `${ENQ}${NEXT}AP    TOTAL,=P'1'${NEXT}ESTAE EXIT`]),
  bug('the DEQ is skipped when GETMAIN fails', 'ledger', 'enq-left-held',
    ['BZ    RELEASE', 'BZ    LEAVE'], { faults: [], failGetmain: true }),
  bug('the exit percolates and keeps common storage', 'cache', 'storage-leaked', [CLEAN_UP, NOTHING]),
  bug('no TERM=YES', 'cache', 'storage-leaked', [',TERM=YES', ''], CANCEL),
  bug('the exit ignores SDWACLUP', 'cache', 'storage-leaked',
    [CLEAN_UP, 'SETRP RC=4,RETADDR=RETRY,RETREGS=YES,FRESDWA=YES', 'BAL   R9,FREE\nLEAVE', 'DS    0H\nRETRY    BAL   R9,FREE\nLEAVE'], CANCEL),
  bug('the exit frees what a later flag says is shared', 'cache', 'double-free',
    ['ESTAE EXIT,TERM=YES', `GETMAIN RU,LV=256,SP=241${NEXT}ST    R1,BUFFER${NEXT}ST    R1,TABLE${NEXT}ESTAE EXIT${NEXT}XC    BUFFER,BUFFER`,
      'LEAVE    ESTAE 0', `LEAVE    ESTAE 0${NEXT}L     R1,TABLE${NEXT}FREEMAIN RU,LV=256,SP=241,A=(1)`,
      'LR    R8,R14', `LR    R8,R14${NEXT}SETRP RC=4,RETADDR=LEAVE,RETREGS=YES,FRESDWA=YES`,
      'FILLS    DC', 'TABLE    DS    A\nFILLS    DC']),
  bug('common storage with no exit at all', 'cache', 'unprotected', ['ESTAE EXIT,TERM=YES', NOTHING]),
  bug('retry keeps the local lock', 'counter', 'lock-left-held',
    ['B     UNSET', `SETFRR D,WRKREGS=(R2,R3)${NEXT}B     LEAVE`]),
  bug('retry keeps a spin lock after a check-stop', 'counter', 'lock-left-held',
    ['OBTAIN,TYPE=LOCAL', 'OBTAIN,TYPE=SALLOC', 'RELEASE,TYPE=LOCAL', 'RELEASE,TYPE=SALLOC', 'B     UNSET', `SETFRR D,WRKREGS=(R2,R3)${NEXT}B     LEAVE`],
    { faults: ['check-stop'] }),
  bug('retry keeps the FRR', 'counter', 'frr-left-set', ['B     UNSET', 'B     FREE']),
  bug('the FRR keeps the test for R0 = 12', 'counter', 'storage-leaked',
    ['LA    R2,RETRY', `C     R0,=F'12'           Take it for no SDWA${NEXT}BNLR  R14${NEXT}LA    R2,RETRY`]),
  bug('the FRR issues an SVC', 'counter', 'recovery-abended', ['LA    R2,RETRY', `WTO   'FAILED'${NEXT}LA    R2,RETRY`],
    { faults: ['machine-check'] }),
  bug('the FRR retries the failing instruction', 'counter', 'retry-loop', ['LA    R2,RETRY', 'LA    R2,UPDATE']),
  bug('a lock with no FRR', 'counter', 'unprotected', [SET_FRR, NOTHING]),
  bug('retry skips a compare-and-swap latch', 'latch', 'system-hung', ['XC    LATCH,LATCH         Only', 'DS    0H Only']),
  bug("STAE's work area is never freed", 'latch', 'storage-leaked', ['FREEMAIN R,LV=104,A=(1)', NOTHING]),
  bug('a subtask dies without telling its parent', 'courier', 'system-hung', ['POST  ANSWER,8', NOTHING]),
];

export function sourceOf({ twin, edits }: Pick<PlantedBug, 'twin' | 'edits'>): string {
  let source = readFileSync(new URL(`../../../scenarios/search/${twin}.asm`, import.meta.url), 'utf8');
  for (let index = 0; index < edits.length; index += 2) {
    if (!source.includes(edits[index])) throw new Error(`${twin}.asm does not have: ${edits[index]}`);
    source = source.replace(edits[index], () => edits[index + 1]);
  }
  return source;
}

export function sweeperFor(source: string, options?: SweepOptions): Sweeper {
  const system = Testbed.ipl();
  system.addProgram('PROGRAM', source);
  system.submit('JOB', 'PROGRAM', { authorized: true });
  return new Sweeper(system, 'JOB', options);
}

export function sweepAll(source: string, options?: SweepOptions): SweepTally {
  const sweeper = sweeperFor(source, options);
  return addTallies(sweeper.undisturbed, sweeper.run(sweeper.trials.keys()));
}
