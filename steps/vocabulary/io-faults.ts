import { DEVICE_ERRORS, type DeviceError } from '../../src/faults/devices.js';
import * as faults from '../../src/faults/index.js';
import { hex } from '../../src/isa/hex.js';
import { InputError } from '../../src/isa/input-error.js';
import { fault, type Topic } from '../step.js';

export const ioFaults: Topic = {
  title: 'I/O faults',
  steps: [
    fault(
      '{device} loses its next interruption',
      {
        description: 'The next channel program runs, but its end is never reported.',
        example: 'device 250 loses its next interruption',
      },
      ({ system }, device) => system.inject(faults.lostInterruption(device)),
    ),
    fault(
      'the next interruption from {device} comes {duration} late',
      {
        description: 'The device stays busy until then.',
        example: 'the next interruption from device 250 comes 40 seconds late',
      },
      ({ system }, device, seconds) => system.inject(faults.lateInterruption(device, seconds)),
    ),
    fault(
      '{device} goes hot',
      {
        description: 'It interrupts two thousand times a second, unasked, until it is repaired.',
        example: 'device 480 goes hot',
      },
      ({ system }, device) => system.inject(faults.hotInterruptions(device)),
    ),
    fault(
      '{device} goes hot for {int} interruptions',
      {
        description: 'The same, but it stops by itself.',
        example: 'device 480 goes hot for 150 interruptions',
      },
      ({ system }, device, times) => system.inject(faults.hotInterruptions(device, times)),
    ),
    fault(
      '{device} has a(n) {deviceError} {times}',
      {
        description: `Each of the next commands fails. The errors are: ${DEVICE_ERRORS.join(', ')}.`,
        example: 'device 250 has a data check 3 times',
      },
      ({ system }, device, error, times) =>
        system.inject(faults.deviceError(device, error as DeviceError, times)),
    ),
    fault(
      '{device} has a permanent {deviceError}',
      {
        description: 'Every command fails until the device is repaired.',
        example: 'device 480 has a permanent equipment check',
      },
      ({ system }, device, error) =>
        system.inject(faults.deviceError(device, error as DeviceError, Infinity)),
    ),
    fault(
      '{device} is not ready',
      {
        description: 'It answers "intervention required" until it is repaired.',
        example: 'device 009 is not ready',
      },
      ({ system }, device) => system.inject(faults.deviceNotReady(device)),
    ),
    fault(
      '{device} is lost',
      {
        description: 'It answers on no path, and what it was doing never ends.',
        example: 'device 250 is lost',
      },
      ({ system }, device) => system.inject(faults.deviceLost(device)),
    ),
    fault(
      '{device} is lost before IPL',
      { description: 'The system comes up without it, if it can.', example: 'device 009 is lost before IPL' },
      (world, device) =>
        world.configure((options) => ({ ...options, lostDevices: [...(options.lostDevices ?? []), device] })),
    ),
    fault(
      '{path} is lost',
      {
        description: 'The device no longer answers to that address, from any processor.',
        example: 'path 250 is lost',
      },
      ({ system }, path) => system.inject(faults.pathLost(path)),
    ),
    fault(
      '{path} from {processor} is lost',
      {
        description: "The same, in one processor's channel set.",
        example: 'path 250 from processor 0 is lost',
      },
      (world, path, processor) => world.system.inject(faults.pathLost(path, world.processor(processor))),
    ),
    fault(
      'another system reserves {device}',
      {
        description: 'It takes the disk as soon as this system does not hold it.',
        example: 'another system reserves device 260',
      },
      ({ system }, device) => system.inject(faults.reserveByOtherSystem(device)),
    ),
    fault(
      'the processor with I\\/O outstanding to {device} check-stops',
      {
        description: 'Whichever processor started the channel program that is now running.',
        example: 'the processor with I/O outstanding to device 250 check-stops',
      },
      ({ system }, device) => {
        const path = system.live.machine.channels.device(device).activePath;
        if (!path) throw new InputError(`No channel program is running on device ${hex(device, 3)}.`);
        system.inject(faults.checkStop(path.processor));
      },
    ),
  ],
};
