// Works through an ENQ or DEQ list, an entry at a time. R1 is the list and R2 the entry in hand.
import { toAddress } from '../../isa/address.js';
import { fromEbcdic } from '../../isa/ebcdic.js';
import {
  EnqEntry,
  MajorQcb,
  MinorQcb,
  type MajorQcbView,
  type MinorQcbView,
  type View,
} from '../../layouts/index.js';
import type { Context } from '../kernel/context.js';
import { svcCaller } from '../svc/caller.js';
import { abendIfUnaddressable } from '../svc/validity.js';
import { majorsOf, minorName, minorsOf } from './queues.js';

/** The first digit of an abend code. The SVC number follows: 138 from ENQ, 130 from DEQ. */
export const Failure = {
  request: 0x100,
  length: 0x200,
  authority: 0x300,
  list: 0x400,
  refused: 0x500,
} as const;

const MAJOR_NAME_LENGTH = 8;
const UCB_POINTER_SIZE = 4;
const SYSTEM_QUEUES =
  /^(SYSZ|SYSCTLG |SYSDSN {2}|SYSIEA01|SYSIEECT|SYSIEFSD|SYSIGGV[12]|SYSPSWRD|SYSVSAM |SYSVTOC )/;

export interface ListEntry {
  readonly view: View<typeof EnqEntry>;
  readonly majorName: Uint8Array;
  readonly minorName: Uint8Array;
  readonly scope: 'step' | 'system' | 'systems';
  /** The RET operand, as one of the entry's constants. */
  readonly returns: number;
  /** The TCB that the request is for. */
  readonly task: number;
  /** For RESERVE, where the address of the UCB is; otherwise 0. */
  readonly devicePointer: number;
}

export function fail(context: Context, failure: number): never {
  return context.abend(failure | svcCaller(context).block.interruptionCode);
}

export function currentEntry(context: Context): ListEntry {
  const { memory, authorized, block } = svcCaller(context);
  return abendIfUnaddressable(context, Failure.list | block.interruptionCode, () => {
    const view = EnqEntry.at(memory, context.gr[2]);
    const returns = view.options & EnqEntry.constants.returnMask.value;
    const majorName = memory.readBytes(view.queueName, MAJOR_NAME_LENGTH);
    // With no length given, the name's first byte is its length.
    const length = view.nameLength || memory.read8(view.resourceName);
    if (length === 0) fail(context, Failure.length);
    const name = memory.readBytes(toAddress(view.resourceName + (view.nameLength === 0 ? 1 : 0)), length);
    const first = EnqEntry.at(memory, context.gr[1]);
    const directed = first.otherTask && !first.oldForm;
    const usesEcb = returns === EnqEntry.constants.ecb.value;
    const restricted =
      directed || usesEcb || view.stepMustComplete || SYSTEM_QUEUES.test(fromEbcdic(majorName));
    if (restricted && !authorized) fail(context, Failure.authority);
    const task = directed ? (usesEcb ? first.taskBeforeEcb : first.taskOrEcb) : context.task.address;
    const scope = view.reserve ? 'systems' : view.system ? 'system' : 'step';
    const devicePointer = view.reserve && !view.system ? memory.read32(view.address + EnqEntry.size) : 0;
    return { view, majorName, minorName: name, scope, returns, task, devicePointer };
  });
}

const sameBytes = (a: Uint8Array, b: Uint8Array): boolean =>
  a.length === b.length && a.every((byte, index) => byte === b[index]);

export function beginResourceList({ gr }: Context): void {
  gr[1] = toAddress(gr[1]);
  gr[2] = gr[1];
  gr[5] = 0;
  gr[8] = 0;
}

/** Leaves the entry's major QCB in R3 and its minor in R6, or zeros. The lock keeps them valid. */
export function findResource(context: Context): void {
  const { gr, memory } = context;
  const entry = currentEntry(context);
  const { asid } = context.space;
  const major = majorsOf(context).find((each) =>
    sameBytes(memory.readBytes(each.addressOf('name'), MAJOR_NAME_LENGTH), entry.majorName),
  );
  const isInScope = (minor: MinorQcbView): boolean =>
    minor[entry.scope] && (entry.scope !== 'step' || minor.asid === asid);
  const minor =
    major && minorsOf(major).find((each) => isInScope(each) && sameBytes(minorName(each), entry.minorName));
  gr[3] = major?.address ?? 0;
  gr[6] = minor?.address ?? 0;
}

export function foundResource({ gr, memory }: Context): { major?: MajorQcbView; minor?: MinorQcbView } {
  return {
    major: gr[3] ? MajorQcb.at(memory, gr[3]) : undefined,
    minor: gr[6] ? MinorQcb.at(memory, gr[6]) : undefined,
  };
}

/** Stores the entry's return code if it asked for one. Condition code 0 once the list is done. */
export function finishEntry(context: Context, { view, returns }: ListEntry, code: number): void {
  const { gr } = context;
  if (returns !== 0)
    abendIfUnaddressable(
      context,
      Failure.list | svcCaller(context).block.interruptionCode,
      () => (view.returnCode = code),
    );
  if (code === 0 && view.stepMustComplete) gr[5] = 1;
  if (code !== 0) gr[8] = gr[1];
  gr[2] += EnqEntry.size + (view.reserve && !view.system ? UCB_POINTER_SIZE : 0);
  context.setConditionCode(view.last ? 0 : 1);
}
