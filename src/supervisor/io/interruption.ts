import { ChannelStatus, readCsw } from '../../isa/channel.js';
import { LOCK_BITS, Ucb } from '../../layouts/index.js';
import type { Context } from '../kernel/context.js';
import { releaseLocks } from '../locks/held.js';
import { channelQueueOf } from './channel-queue.js';
import { deviceAt, noteSignOfLife } from './devices.js';
import { takeEndingStatus } from './ending.js';
import { takeUnsolicitedStatus } from './unsolicited.js';

const ADDRESS_MASK = 0xffff;
const UNKNOWN_DEVICE = 1;

/** Condition code 0 when the device has a UCB: R7 is then the UCB, and R8 its logical channel. */
export function findInterruptingDevice(context: Context): void {
  const { gr } = context;
  const device = deviceAt(context, context.psa.ioAddress & ADDRESS_MASK);
  if (device) [gr[7], gr[8]] = [device.address, channelQueueOf(context, device).address];
  context.setConditionCode(device ? 0 : UNKNOWN_DEVICE);
}

export function takeIoStatus(context: Context): void {
  const { memory, psa } = context;
  const device = Ucb.at(memory, context.gr[7]);
  const csw = readCsw(memory, psa.addressOf('channelStatus'));
  if (csw.ccwAddress === 0)
    return takeUnsolicitedStatus(context, device, csw.unitStatus, psa.ioAddress & ADDRESS_MASK);
  noteSignOfLife(device);
  if (csw.unitStatus === 0 && csw.channelStatus === ChannelStatus.programControlled) return;
  if (device.isActive) takeEndingStatus(context, device, csw);
  else device.isBusy = false;
}

/** For the I/O supervisor's FRRs. The caller's own locks are left for its own recovery. */
export function freeIoLocks(context: Context): void {
  releaseLocks(context, LOCK_BITS.IOSUCB | LOCK_BITS.IOSLCH);
}
