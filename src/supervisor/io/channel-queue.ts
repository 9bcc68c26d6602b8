import { Ioq, Lch, type IoqView, type LchView, type UcbView } from '../../layouts/index.js';
import { walk } from '../kernel/chain.js';
import type { Context } from '../kernel/context.js';
import { ioAnchors } from './devices.js';

/** These queues end with a word of ones. A zero link ends them too. */
export const END_OF_QUEUE = 0xffff_ffff;
const orZero = (link: number): number => (link === Lch.constants.end.value ? 0 : link);

export function channelQueueOf(context: Context, device: UcbView): LchView {
  return Lch.at(context.memory, ioAnchors(context).channelQueues + device.channelQueue * Lch.size);
}

export function waitingOn(queue: LchView): IoqView[] {
  const elements: IoqView[] = [];
  const at = (address: number): IoqView => Ioq.at(queue.memory, address);
  walk(
    orZero(queue.first),
    (address) => orZero(at(address).next),
    (address) => elements.push(at(address)) < 0,
  );
  return elements;
}

/** A retry goes first, so that requests for a tape stay in order. */
export function enqueue(queue: LchView, element: IoqView, place: 'first' | 'last'): void {
  const first = orZero(queue.first);
  Object.assign(element, { isQueued: true, next: place === 'first' && first ? first : END_OF_QUEUE });
  if (place === 'last' && first) Ioq.at(queue.memory, queue.last).next = element.address;
  else queue.first = element.address;
  if (place === 'last' || !first) queue.last = element.address;
  queue.total++;
}

export function dequeue(queue: LchView, element: IoqView): void {
  const elements = waitingOn(queue);
  const index = elements.findIndex(({ address }) => address === element.address);
  if (index < 0) return;
  const next = orZero(element.next) || END_OF_QUEUE;
  if (index > 0) elements[index - 1].next = next;
  else queue.first = next;
  if (next === END_OF_QUEUE) queue.last = index > 0 ? elements[index - 1].address : END_OF_QUEUE;
  element.isQueued = false;
}
