import { toAddress } from '../../isa/address.js';
import { SvcDumpList } from '../../layouts/index.js';
import type { Component } from '../kernel/component.js';
import type { Context } from '../kernel/context.js';
import { svcCaller } from '../svc/caller.js';
import { abendIfUnaddressable } from '../svc/validity.js';
import { dumpCommands, resetOptions, startDae, takeDumpOperands } from './commands.js';
import { findDumpWork, leavePostDumpExit } from './dump-task.js';
import { INVALID_DUMP_LIST } from './lists.js';
import { ALL_TYPES } from './options.js';
import { scheduleDumpByBranch, takeDumpBySvc } from './sdump.js';
import { takeSnap } from './snap.js';
import { forgetWaiter } from './svc-dump.js';

const NOT_AUTHORIZED = 0x133;

/** SNAP and SDUMP share an SVC. A bit in the list tells them apart. */
function takeRequestedDump(context: Context): void {
  const { memory, authorized } = svcCaller(context);
  const list = SvcDumpList.at(memory, toAddress(context.gr[1]));
  if (!abendIfUnaddressable(context, INVALID_DUMP_LIST, () => list.isSvcDump)) return takeSnap(context);
  if (!authorized) context.abend(NOT_AUTHORIZED);
  takeDumpBySvc(context, list);
}

export const dumps: Component = {
  assists: { takeRequestedDump, scheduleDumpByBranch, findDumpWork, leavePostDumpExit },
  svcs: [{ number: 51, entry: 'IGC0005A', type: 3 }],
  systemTasks: [{ entry: 'IEAVTSDT', priority: 0xfe }],
  commands: dumpCommands,
  replyHandlers: { IEECB866: takeDumpOperands },
  initialise(context) {
    context.cvt.dumpEntry = context.entry('IEAVTSDX');
    context.cvt.dumpBuffer = context.entry('IEAVSDBF');
    for (const type of ALL_TYPES) resetOptions(context, type);
    startDae(context, '00');
  },
  endAddressSpace: (context, space) => forgetWaiter(context, space.asid),
};
