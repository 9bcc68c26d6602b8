import type { Machine } from '../../machine/index.js';

/** The installation's choices for I/O, which MVS takes from IECIOSxx. An interval or threshold of 0 turns it off. */
export interface IoParameters {
  /** Seconds of silence after which a disk is reported. */
  readonly diskInterval: number;
  /** The same for any other device. */
  readonly otherInterval: number;
  /** Intervals for single devices, by unit name. */
  readonly deviceIntervals: Readonly<Record<string, number>>;
  readonly hotThreshold: number;
}

export const IO_PARAMETERS = 'SYS1.PARMLIB/IECIOS00';

export const defaultIoParameters: IoParameters = {
  diskInterval: 15,
  otherInterval: 180,
  deviceIntervals: {},
  hotThreshold: 100,
};

export function ioParameters(machine: Machine): IoParameters {
  return machine.media.get<IoParameters>(IO_PARAMETERS) ?? defaultIoParameters;
}
