import { ChannelStatus, Sense, UnitStatus } from '../isa/channel.js';
import { hex } from '../isa/hex.js';
import { InputError } from '../isa/input-error.js';
import { unknownName } from '../isa/nearest.js';
import { type DeviceFaults, FOREVER } from '../machine/index.js';
import type { Fault } from './fault.js';

const MICROSECONDS_PER_SECOND = 1e6;

const UNIT_CHECKS = {
  'equipment check': Sense.equipmentCheck,
  'bus-out check': Sense.busOutCheck,
  'data check': Sense.dataCheck,
  overrun: Sense.overrun,
  'command reject': Sense.commandReject,
};
const CHANNEL_CHECKS = {
  'channel control check': ChannelStatus.controlCheck,
  'interface control check': ChannelStatus.interfaceControlCheck,
  'channel data check': ChannelStatus.dataCheck,
};

export type DeviceError = keyof typeof UNIT_CHECKS | keyof typeof CHANNEL_CHECKS;
export const DEVICE_ERRORS = Object.keys({ ...UNIT_CHECKS, ...CHANNEL_CHECKS }) as DeviceError[];

function deviceFault(device: number, what: string, faults: DeviceFaults): Fault {
  return {
    description: `device ${hex(device, 3)} ${what}`,
    strike: ({ machine }) => machine.channels.device(device).inject(faults),
  };
}

function counted(times: number): number {
  if (times === Infinity) return FOREVER;
  if (Number.isInteger(times) && times > 0) return times;
  throw new InputError(`A fault must happen at least once, and a whole number of times, not ${times}.`);
}

/** The next channel programs run, but the device never says that they have ended. */
export function lostInterruption(device: number, times = 1): Fault {
  return deviceFault(device, 'loses an interruption', { lostInterruptions: { count: counted(times) } });
}

export function lateInterruption(device: number, seconds: number, times = 1): Fault {
  if (!(seconds >= 0 && Number.isFinite(seconds)))
    throw new InputError(`An interruption cannot be ${seconds} seconds late.`);
  const microseconds = Math.round(seconds * MICROSECONDS_PER_SECOND);
  return deviceFault(device, 'delays an interruption', {
    lateInterruptions: { count: counted(times), microseconds },
  });
}

/** The device presents device end, unasked, two thousand times a second. */
export function hotInterruptions(device: number, times = Infinity): Fault {
  return deviceFault(device, 'goes hot', {
    hotInterruptions: { count: counted(times), unitStatus: UnitStatus.deviceEnd },
  });
}

/** A unit check or a channel check on each of the next commands. With `Infinity`, the error is permanent. */
export function deviceError(device: number, error: DeviceError, times = 1): Fault {
  if (!DEVICE_ERRORS.includes(error)) throw unknownName('device error', error, DEVICE_ERRORS);
  const count = counted(times);
  const faults =
    error in UNIT_CHECKS
      ? { unitChecks: { count, sense: [UNIT_CHECKS[error as keyof typeof UNIT_CHECKS]] } }
      : { channelChecks: { count, channelStatus: CHANNEL_CHECKS[error as keyof typeof CHANNEL_CHECKS] } };
  return deviceFault(device, `has ${error}s`, faults);
}

export function deviceNotReady(device: number): Fault {
  return deviceFault(device, 'is not ready', { isNotReady: true });
}

/** It answers on no path, and whatever it was doing never ends. */
export function deviceLost(device: number): Fault {
  return deviceFault(device, 'is lost', { isLost: true });
}

/** `address` is the device's address on the channel that fails it. Without a processor, every channel set loses it. */
export function pathLost(address: number, processor?: number): Fault {
  return {
    description: `path ${hex(address, 3)} is lost`,
    strike(target) {
      const { channels, processors } = target.machine;
      const affected = processor === undefined ? processors : [target.processor(processor)];
      const lostPaths = affected.map((each) => ({ processor: each.address, channel: address >>> 8 }));
      channels.device(address).inject({ lostPaths });
    },
  };
}

/** A second system that shares the disk reserves it, as soon as this one does not hold it. */
export function reserveByOtherSystem(device: number): Fault {
  return {
    description: `another system reserves device ${hex(device, 3)}`,
    strike({ machine }) {
      const controls = machine.channels.device(device);
      if (controls.descriptor.type !== 'disk')
        throw new InputError(`Device ${hex(device, 3)} is not a disk, so it cannot be reserved.`);
      controls.reserveForOtherSystem();
    },
  };
}
