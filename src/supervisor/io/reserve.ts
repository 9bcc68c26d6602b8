// RESERVE only counts. The hardware reserve goes out with the next channel program to the device.
import { toAddress } from '../../isa/address.js';
import { Iosb, Ucb } from '../../layouts/index.js';
import type { Context } from '../kernel/context.js';
import { allDevices } from './devices.js';
import { scheduleIo } from './requests.js';

/** The UCB whose address is in the word that RESERVE names, if it is one. */
export function deviceNamedAt(context: Context, pointer: number): number | undefined {
  const address = toAddress(context.memory.read32(toAddress(pointer)));
  return allDevices(context).find((device) => device.address === address)?.address;
}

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
