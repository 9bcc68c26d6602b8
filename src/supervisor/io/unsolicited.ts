// Status that no request asked for: an attention, a device that has become ready or free, or hot I/O.
import { UnitStatus } from '../../isa/channel.js';
import { UcbExtension, type UcbView } from '../../layouts/index.js';
import { noteConsoleAttention } from '../console/anchors.js';
import { masterSpace, spaceWithAsid } from '../dispatcher/queues.js';
import type { Context } from '../kernel/context.js';
import { post } from '../wait-post/post.js';
import { detailsOf, noteSignOfLife } from './devices.js';
import { countUnsolicitedStatus } from './hot-io.js';
import { completeSwapTo } from './swap.js';

const Attention = UcbExtension.constants;

function noteReady(context: Context, device: UcbView): void {
  const details = detailsOf(device);
  Object.assign(device, { isBusy: false, isNotReady: false, isInterventionReported: false });
  noteSignOfLife(device);
  if (device.isMountPending)
    post(context, details.addressOf('mountEcb'), 0, spaceWithAsid(context, details.asid));
  device.isMountPending = false;
  completeSwapTo(context, device);
}

/** `address` is the device's address on the channel that brought the status. */
export function takeUnsolicitedStatus(
  context: Context,
  device: UcbView,
  unitStatus: number,
  address: number,
): void {
  const { attentionIndex } = detailsOf(device);
  if (unitStatus & UnitStatus.attention && !device.isBoxed) {
    if (attentionIndex === Attention.console.value) noteConsoleAttention(context);
    // A reader's attentions are never followed by a start, so they must not count as hot.
    if (attentionIndex === Attention.reader.value)
      return post(context, context.entry('IEFJOBEC'), 0, masterSpace(context));
  }
  if (unitStatus & UnitStatus.deviceEnd && !device.hasRequest) noteReady(context, device);
  countUnsolicitedStatus(context, device, unitStatus, address);
}
