import { UnitStatus } from '../../isa/channel.js';
import { Disk, type DiskAddress } from '../../isa/disk-geometry.js';
import type { ConsoleLine, ConsoleState } from './console.js';
import type { DeviceFaults } from './device-state.js';
import type { Device } from './device.js';
import { trackRecords, type DiskState } from './disk.js';
import type { DeviceDescriptor, Path } from './types.js';

/** The keyboard and the paper of a console. */
export interface ConsoleControls {
  /** Queues a line and presses the request key. */
  type(text: string): void;
  readonly lines: readonly ConsoleLine[];
  /** Typed, and not yet read. */
  readonly input: readonly string[];
  /** The service processor's own way to the paper, which needs no channel. */
  display(text: string): void;
  /** And its way to the keyboard: takes one line of `input`. */
  accept(index: number): void;
}

/** What someone standing at a device can see and do. */
export interface DeviceControls {
  readonly descriptor: DeviceDescriptor;
  readonly faults: DeviceFaults;
  /** The path on which a channel program is running, if one is. */
  readonly activePath: Path | undefined;
  /** Adds to what is wrong with the device. */
  inject(faults: DeviceFaults): void;
  /** Mends everything. A device that was not ready says that it now is. */
  repair(): void;
  /** The other system reserves the disk as soon as it is free. */
  reserveForOtherSystem(): void;
  releaseForOtherSystem(): void;
  /** A record's data, read from a disk with no I/O and no effect. */
  peek(place: DiskAddress): Uint8Array | undefined;
}

/** `change` runs its argument, and then lets the channels notice what it did. */
type Change = (action: () => void) => void;

export function consoleControls(device: Device<ConsoleState>, change: Change): ConsoleControls {
  return {
    type: (text) =>
      change(() => {
        device.medium.input.push(text);
        device.signal(UnitStatus.attention);
      }),
    get lines() {
      return device.medium.lines;
    },
    get input() {
      return device.medium.input;
    },
    display: (text) => void device.medium.lines.push({ time: device.host.now, text, isInput: false }),
    accept(index) {
      const [text] = device.medium.input.splice(index, 1);
      device.medium.lines.push({ time: device.host.now, text, isInput: true });
    },
  };
}

export function deviceControls(device: Device, change: Change): DeviceControls {
  return {
    descriptor: device.descriptor,
    get faults() {
      return device.state.faults;
    },
    get activePath() {
      return device.state.operation?.path;
    },
    inject: (faults) =>
      change(() => {
        const lostPaths = [...(device.state.faults.lostPaths ?? []), ...(faults.lostPaths ?? [])];
        device.state.faults = { ...device.state.faults, ...faults, lostPaths };
        device.abandon((path) => !device.isReachable(path));
      }),
    repair: () =>
      change(() => {
        const wasReady = device.isReady;
        device.state.faults = {};
        if (!wasReady && device.isReady) device.signal(UnitStatus.deviceEnd);
      }),
    peek({ cylinder, head, record }) {
      if (device.descriptor.type !== 'disk') return undefined;
      return trackRecords(device.medium as DiskState, cylinder * Disk.heads + head).at(record)?.data;
    },
    reserveForOtherSystem: () =>
      change(() => {
        if (device.state.otherSystem === 'idle') device.state.otherSystem = 'waiting';
      }),
    releaseForOtherSystem: () =>
      change(() => {
        device.state.otherSystem = 'idle';
      }),
  };
}
