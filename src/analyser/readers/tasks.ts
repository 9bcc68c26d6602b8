import type { Psw } from '../../isa/psw.js';
import { pswAddress } from '../../isa/psw.js';
import { Cde, Rb, Tcb } from '../../layouts/index.js';
import type { View } from '../../layouts/index.js';
import type { Analysis } from '../analysis.js';
import { link } from '../walk.js';
import type { Walker } from '../walk.js';
import { flagsOn } from './flags.js';
import { nucleusSection } from './system.js';

export type RequestBlockKind = 'PRB' | 'SVRB' | 'IRB' | 'TIRB' | 'SIRB';

export interface RequestBlock {
  readonly address: number;
  readonly kind: RequestBlockKind;
  /** Where it goes on when it next runs. */
  readonly psw: Psw;
  /** Those of the request block below, at the time that this one was made. */
  readonly callerRegisters: readonly number[];
  readonly waitCount: number;
  readonly explicitWait: boolean;
  readonly interruptionCode: number;
  readonly program?: string;
  /** It waits for a serially reusable module, which this request block is running. */
  readonly awaitedModule?: { readonly name: string; readonly user: number };
}

export interface Task {
  readonly address: number;
  readonly asid: number;
  /** Its first program, or for a system task the nucleus module that it runs. */
  readonly name: string;
  readonly parent: number;
  readonly jobStepTask: number;
  /** Stays after a retry, so it does not prove that the task has failed. */
  readonly completionCode: number;
  readonly abending: boolean;
  readonly ended: boolean;
  readonly active: boolean;
  /** It has stopped the other tasks of its step, until it is done with a resource. */
  readonly mustComplete: boolean;
  readonly waitsForLocalLock: boolean;
  /** The ASCB whose lock it has asked for as a CML lock, or 0. */
  readonly lockedSpace: number;
  /** The flags that make it non-dispatchable. */
  readonly stoppedBy: readonly string[];
  readonly registers: readonly number[];
  readonly endEcb: number;
  readonly timer: number;
  /** The newest, which is the one that runs, comes first. */
  readonly requestBlocks: readonly RequestBlock[];
}

const { prb, irb, tirb, sirb, svrb, typeMask } = Rb.constants;
const KINDS = new Map<number, RequestBlockKind>([
  [prb.value, 'PRB'],
  [irb.value, 'IRB'],
  [tirb.value, 'TIRB'],
  [sirb.value, 'SIRB'],
  [svrb.value, 'SVRB'],
]);

export const requestBlockKind = (rb: View<typeof Rb>): RequestBlockKind | undefined =>
  KINDS.get(rb.status1 & typeMask.value);

function readRequestBlock(walker: Walker, rb: View<typeof Rb>): RequestBlock {
  const kind = requestBlockKind(rb) ?? 'PRB';
  return {
    address: rb.address,
    kind,
    psw: rb.psw,
    callerRegisters: rb.registers,
    waitCount: rb.waitCount,
    explicitWait: rb.explicitWait,
    interruptionCode: rb.interruptionCode,
    awaitedModule:
      kind === 'SVRB' && rb.programManager && rb.waitCount > 0 && !rb.explicitWait
        ? walker.read(Cde, link(Rb, rb, 'cde'), ({ name, user }) => ({ name, user }))
        : undefined,
    program:
      kind === 'PRB' && !rb.synch ? walker.read(Cde, link(Rb, rb, 'cde'), (cde) => cde.name) : undefined,
  };
}

export function readTask(analysis: Analysis, walker: Walker, asid: number, tcb: View<typeof Tcb>): Task {
  const requestBlocks = walker.chain(Rb, link(Tcb, tcb, 'currentRb'), {
    next: 'link',
    end: tcb.address,
    check: (rb) => (requestBlockKind(rb) ? undefined : 'its type is not known'),
    read: (rb) => readRequestBlock(walker, rb),
  });
  const oldest = requestBlocks.at(-1);
  return {
    address: tcb.address,
    asid,
    name: oldest?.program ?? (oldest && nucleusSection(analysis, pswAddress(oldest.psw))?.name) ?? 'TASK',
    parent: tcb.parent,
    jobStepTask: tcb.jobStepTask,
    completionCode: tcb.completionCode,
    abending: tcb.abending || tcb.rtm2WorkArea !== 0,
    ended: tcb.ended,
    active: tcb.active,
    mustComplete: tcb.stepMustComplete,
    waitsForLocalLock: requestBlocks.length > 0 && Rb.at(walker.storage, tcb.currentRb).waitingForLock,
    lockedSpace: tcb.lockedSpace,
    stoppedBy: flagsOn(Tcb, tcb, (key) => key.startsWith('stopped') && key !== 'stoppedSecondary'),
    registers: tcb.registers,
    endEcb: tcb.endEcb,
    timer: tcb.timer,
    requestBlocks,
  };
}
