import type { Ccw, Csw } from '../../isa/channel.js';
import type { Path } from './types.js';

/** A count that never runs out, and a time that never comes. Unlike Infinity, it survives JSON. */
export const FOREVER = Number.MAX_SAFE_INTEGER;

/** A channel program in progress. */
export interface Operation {
  readonly path: Path;
  readonly key: number;
  /** The address of the current CCW. */
  readonly at: number;
  readonly ccw: Ccw;
  readonly endsAt: number;
  readonly commandsRun: number;
}

/** Status that a device is waiting to present. */
export interface PendingStatus {
  /** Null when it belongs to no operation: any working path may then take it. */
  readonly path: Path | null;
  readonly csw: Csw;
  readonly readyAt: number;
}

/** What is wrong with a device. Each `count` is how many more times it will happen. */
export interface DeviceFaults {
  /** Operations end, but their status vanishes. */
  readonly lostInterruptions?: { readonly count: number };
  readonly lateInterruptions?: { readonly count: number; readonly microseconds: number };
  /** The device presents this status again and again, unasked. */
  readonly hotInterruptions?: { readonly count: number; readonly unitStatus: number };
  /** Commands fail with these sense bytes. */
  readonly unitChecks?: { readonly count: number; readonly sense: readonly number[] };
  readonly channelChecks?: { readonly count: number; readonly channelStatus: number };
  /** Paths that answer "not operational". */
  readonly lostPaths?: readonly Path[];
  /** The device answers "not operational" on every path. */
  readonly isLost?: boolean;
  /** The device needs the operator. */
  readonly isNotReady?: boolean;
}

/** Plain data. Fields are replaced, never changed in place, so that a shallow copy is a snapshot. */
export interface DeviceState {
  operation: Operation | null;
  pending: readonly PendingStatus[];
  sense: readonly number[];
  faults: DeviceFaults;
  /** It answered "busy", and so must say when it is free. */
  owesDeviceEnd: boolean;
  /** Another system that shares the disk holds its reserve, or is waiting for ours to end. */
  otherSystem: 'idle' | 'waiting' | 'holding';
}

/** Copies as deep as a device model may change its state. */
export function copyMedium<State extends object>(state: State): State {
  const copy = (value: unknown): unknown => {
    if (Array.isArray(value)) return [...value];
    return typeof value === 'object' && value !== null ? { ...value } : value;
  };
  return Object.fromEntries(Object.entries(state).map(([name, value]) => [name, copy(value)])) as State;
}
