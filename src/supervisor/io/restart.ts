// I/O restart: what becomes of the devices when a processor, and so its channel set, is lost.
import { ChannelStatus } from '../../isa/channel.js';
import { Iosb, type UcbView } from '../../layouts/index.js';
import { queueMessage } from '../console/messages.js';
import type { Context } from '../kernel/context.js';
import { channelQueueOf, waitingOn } from './channel-queue.js';
import { allDevices, pathsTo, setPathOnline } from './devices.js';
import { abortActiveRequest, NO_STATUS, redrive } from './ending.js';

/** The CCW address in it is zero, which appendages often do not expect. */
const SIMULATED_STATUS = {
  ...NO_STATUS,
  channelStatus: ChannelStatus.controlCheck | ChannelStatus.interfaceControlCheck,
};

export function restartActiveRequest(context: Context, device: UcbView): void {
  abortActiveRequest(context, device, Iosb.constants.restarted.value, SIMULATED_STATUS);
}

/** For the last phase of alternate CPU recovery, or a processor that is varied offline. */
export function restartIo(context: Context, failedProcessor: number): void {
  const stranded: string[] = [];
  for (const device of allDevices(context)) {
    const paths = pathsTo(device).filter(({ processor }) => processor === failedProcessor);
    if (paths.length === 0) continue;
    const hadPath = !device.hasLostPaths;
    for (const path of paths) setPathOnline(device, path, false);
    if (hadPath && device.hasLostPaths && device.isOnline) stranded.push(device.name);
    if (device.hasRequest && device.processor === failedProcessor) restartActiveRequest(context, device);
    // The device end that was awaited may have gone to the failed processor. A new start will tell.
    if (!device.hasRequest) device.isBusy = false;
    const waiting = waitingOn(channelQueueOf(context, device));
    if (waiting.some((element) => element.device === device.address)) redrive(context, device);
  }
  if (stranded.length > 0) queueMessage(context, `IEA004I DEVICE ${stranded.join(',')} HAS NO PATH LEFT`);
  context.cpu.machine.channels.resetChannelSet(failedProcessor);
}

/** For a processor that is varied online again. */
export function restoreChannelSet(context: Context, processor: number): void {
  for (const device of allDevices(context)) {
    for (const path of pathsTo(device)) if (path.processor === processor) setPathOnline(device, path, true);
  }
}
