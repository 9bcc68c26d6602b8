// The installation's exit, which sees each single-line WTO and WTOR and may change its codes.
import { Wqe, WtoExitList, type WqeView } from '../../layouts/index.js';
import type { Context } from '../kernel/context.js';
import { findProgram } from '../programs/library.js';
import { consoleAnchors } from './anchors.js';
import { freeFinishedMessages, messageQueue, queueMessage } from './messages.js';

const EXIT_NAME = 'IEECVXIT';
/** Codes 1 and 2: the master console. */
const USUAL_ROUTING = 0xc000;

export function offerToExit(context: Context, message: WqeView): void {
  const anchors = consoleAnchors(context);
  if (anchors.hasExitFailed || !findProgram(context.cpu.machine, EXIT_NAME)) return;
  message.awaitsExit = anchors.hasExitWork = true;
}

/** True when a message is waiting for the exit. It is then in UCMXWQE. */
export function findMessageForExit(context: Context): boolean {
  const anchors = consoleAnchors(context);
  if (!anchors.hasExitWork || anchors.hasExitFailed) return false;
  anchors.messageInExit = messageQueue(context).find(({ awaitsExit }) => awaitsExit)?.address ?? 0;
  return (anchors.hasExitWork = anchors.messageInExit !== 0);
}

/** R2 is the area that the exit is shown. */
export function enterWtoExit(context: Context): void {
  const { memory, gr } = context;
  const { text, routing, descriptors } = Wqe.at(memory, consoleAnchors(context).messageInExit);
  Object.assign(WtoExitList.at(memory, gr[2]), { text, descriptors, routing: routing || USUAL_ROUTING });
}

/** A message that is left with no routing code goes only to the master trace. A question is always shown. */
export function leaveWtoExit(context: Context): void {
  const { memory, gr } = context;
  const anchors = consoleAnchors(context);
  const message = Wqe.at(memory, anchors.messageInExit);
  const { routing, descriptors } = WtoExitList.at(memory, gr[2]);
  Object.assign(message, {
    routing,
    descriptors,
    awaitsExit: false,
    isWritten: routing === 0 && !message.isRequest,
  });
  anchors.messageInExit = 0;
  freeFinishedMessages(context);
}

/** After the communications task has failed: if that was in the exit, the exit is not called again. */
export function dropFailedExit(context: Context): void {
  const anchors = consoleAnchors(context);
  if (anchors.messageInExit === 0) return;
  Object.assign(anchors, { messageInExit: 0, hasExitFailed: true });
  queueMessage(context, `IEE824E ${EXIT_NAME} FAILED, AND IS NO LONGER CALLED`);
}
