// WTO and WTOR, which share SVC 35.
import { toAddress } from '../../isa/address.js';
import { printable } from '../../isa/ebcdic.js';
import type { Memory } from '../../isa/memory.js';
import {
  WtoCodes,
  WtoLines,
  WtoList,
  WtorPrefix,
  Wwb,
  type TcbView,
  type View,
  type WwbView,
} from '../../layouts/index.js';
import { chain, type Chain } from '../kernel/chain.js';
import type { Context } from '../kernel/context.js';
import { allocateSqa, freeSqa } from '../storage/system-storage.js';
import { svcCaller } from '../svc/caller.js';
import { abendIfUnaddressable } from '../svc/validity.js';
import { consoleAnchors } from './anchors.js';
import { LONGEST_MESSAGE, queueMessage } from './messages.js';
import { queueQuestion } from './replies.js';
import { offerToExit } from './wto-exit.js';

const INVALID_LIST = 0xd23;
const EMPTY_MESSAGE = 4;
const MUST_WAIT = 1;
const HEADER = WtoList.fields.text.offset;
const ECB_ALIGNMENT = 4;

interface Request {
  readonly lines: string[];
  readonly descriptors: number;
  readonly routing: number;
  readonly reply?: View<typeof WtorPrefix>;
}

function textOf(memory: Memory, address: number): string {
  const length = Math.min(WtoList.at(memory, address).length - HEADER, LONGEST_MESSAGE);
  return length > 0 ? printable(memory.readBytes(address + HEADER, length)) : '';
}

function readRequest(memory: Memory, address: number): Request {
  const prefix = WtorPrefix.at(memory, address);
  const reply = prefix.replyLength === 0 ? undefined : prefix;
  const list = WtoList.at(memory, reply ? address + WtorPrefix.size : address);
  const lines = [textOf(memory, list.address)];
  let next = list.address + list.length;
  const { descriptors, routes: routing } = list.hasCodes
    ? WtoCodes.at(memory, next)
    : { descriptors: 0, routes: 0 };
  if (list.hasCodes) next += list.hasMessageType ? WtoCodes.size : WtoCodes.fields.messageType.offset;
  if (list.multipleLines && !reply) {
    const { lineCount } = WtoLines.at(memory, next);
    for (next += WtoLines.size; lines.length < lineCount; next += WtoList.at(memory, next).length) {
      lines.push(textOf(memory, next));
    }
  }
  return { lines: lines.filter((line) => line !== ''), descriptors, routing, reply };
}

const waiters = (context: Context): Chain<WwbView> =>
  chain(consoleAnchors(context), 'firstWaiter', Wwb, 'next');

/** Without a task, for every task of the address space. */
export function forgetWaiters(context: Context, addressSpace: number, task?: TcbView): void {
  for (const waiter of waiters(context).all()) {
    if (waiter.addressSpace !== addressSpace || (task && waiter.task !== task.address)) continue;
    waiters(context).remove(waiter);
    freeSqa(context, waiter.address, Wwb.size);
  }
}

function mustWait(context: Context, { reply }: Request): boolean {
  const { messageCount, messageLimit, replyCount, replyLimit } = consoleAnchors(context);
  return messageCount >= messageLimit || (reply !== undefined && replyCount >= replyLimit);
}

/**
 * R2 is the caller's list. Condition code 0: R8 is the return code and R6 the message's number.
 * Otherwise there is no buffer, and R1 is an ECB to wait for before trying again.
 */
export function writeToOperator(context: Context): void {
  const { gr, space, task } = context;
  const { memory, key } = svcCaller(context);
  const request = abendIfUnaddressable(context, INVALID_LIST, () => readRequest(memory, toAddress(gr[2])));
  const { lines, reply, descriptors, routing } = request;
  forgetWaiters(context, space.address, task);
  if (reply && (lines.length === 0 || reply.ecb % ECB_ALIGNMENT !== 0)) context.abend(INVALID_LIST);
  // The reply is stored in the caller's key much later, but the caller should hear of a bad address now.
  for (const address of reply ? [reply.ecb, reply.replyArea, reply.replyArea + reply.replyLength - 1] : []) {
    abendIfUnaddressable(context, INVALID_LIST, () => memory.write8(address, memory.read8(address)));
  }
  if (mustWait(context, request)) {
    const waiter = Wwb.at(context.memory, allocateSqa(context, Wwb.size));
    waiters(context).append(Object.assign(waiter, { addressSpace: space.address, task: task.address }));
    gr[1] = waiter.addressOf('ecb');
    return context.setConditionCode(MUST_WAIT);
  }
  const owner = reply && {
    task: task.address,
    asid: space.asid,
    key,
    replyLength: reply.replyLength,
    replyArea: reply.replyArea,
    ecb: reply.ecb,
  };
  const messages = owner
    ? [queueQuestion(context, lines[0], owner)]
    : lines.map((line) => queueMessage(context, line));
  for (const message of messages) if (message) Object.assign(message, { descriptors, routing });
  if (messages.length === 1 && messages[0]) offerToExit(context, messages[0]);
  gr[6] = messages[0]?.id ?? 0;
  gr[8] = lines.length === 0 ? EMPTY_MESSAGE : 0;
  context.setConditionCode(0);
}
