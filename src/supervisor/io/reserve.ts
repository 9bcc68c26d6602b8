// RESERVE only counts. The hardware reserve goes out with the next channel program to the device.
import { Iosb, Ucb } from '../../layouts/index.js';
import type { Context } from '../kernel/context.js';
import { scheduleIo } from './requests.js';

export function reserveDevice(context: Context, address: number): void {
  const device = Ucb.at(context.memory, address);
  if (device.isShared) device.reserveCount++;
}

export function releaseDevice(context: Context, address: number): void {
  const device = Ucb.at(context.memory, address);
  if (!device.isShared || device.reserveCount === 0 || --device.reserveCount > 0) return;
  if (!device.isReserved && !(device.isReservePending && device.isActive)) return;
  const driver = Iosb.constants.supervisorDriver.value;
  scheduleIo(context, { device, driver, program: () => [] }).isRelease = true;
}
