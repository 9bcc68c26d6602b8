import { toAddress } from '../../isa/address.js';
import { SvcDumpList } from '../../layouts/index.js';
import type { Component } from '../kernel/component.js';
import type { Context } from '../kernel/context.js';
import { svcCaller } from '../svc/caller.js';
import { refuseService } from '../svc/refuse.js';
import { abendIfUnaddressable } from '../svc/validity.js';
import { INVALID_DUMP_LIST, takeSnap } from './snap.js';
import { takeSvcDump } from './svc-dump.js';

const NOT_AUTHORIZED = 0x133;

/** SNAP and SDUMP share an SVC. A bit in the list tells them apart. */
function takeRequestedDump(context: Context): void {
  const { memory, authorized } = svcCaller(context);
  const list = SvcDumpList.at(memory, toAddress(context.gr[1]));
  if (!abendIfUnaddressable(context, INVALID_DUMP_LIST, () => list.isSvcDump)) return takeSnap(context);
  if (!authorized) context.abend(NOT_AUTHORIZED);
  if (list.hasDcb) refuseService(context, 'SDUMP with a DCB');
  takeSvcDump(context);
}

export const dumps: Component = {
  assists: { takeRequestedDump, takeSvcDump },
  svcs: [{ number: 51, entry: 'IGC0005A', type: 3 }],
  initialise(context) {
    context.cvt.dumpEntry = context.entry('IEAVTSDX');
    context.cvt.dumpBuffer = context.entry('IEAVSDBF');
  },
};
