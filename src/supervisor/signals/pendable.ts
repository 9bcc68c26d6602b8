import { Pcca } from '../../layouts/index.js';
import type { Context } from '../kernel/context.js';
import { pccaOf } from '../kernel/processors.js';

/** The request codes occupy the first byte of the receiver's PCCARPB. */
const REQUEST_SHIFT = 24;
const SWITCH = 0x80;

/** For the dispatcher, which cannot let go of the processor to call IEAVERP. */
export function requestSwitch(context: Context, processor: number): void {
  const target = pccaOf(context, processor);
  if (target.pendingRequests & (SWITCH << REQUEST_SHIFT)) return;
  target.pendingRequests |= SWITCH << REQUEST_SHIFT;
  context.emit({ kind: 'signal', order: 'external-call', to: processor });
  context.cpu.machine.processors[processor].receiveExternalCall(context.cpu.address);
}

export function requestPendableService(context: Context): void {
  const target = Pcca.at(context.memory, context.gr[1]);
  target.pendingRequests |= context.gr[0];
  context.emit({ kind: 'signal', order: 'external-call', to: target.processor });
}

export function takePendableRequests(context: Context): void {
  context.pcca.pendingRequests = 0;
}
