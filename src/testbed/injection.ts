import type { Fault, FaultTarget } from '../faults/fault.js';
import type { LiveSystem } from './live-system.js';
import { locate } from './places/locate.js';
import { NotInStorage } from './places/origins.js';

/** Strikes now or, if the fault's place is not in storage yet, keeps the fault for when it is. */
export function strike(live: LiveSystem, fault: Fault): void {
  const target: FaultTarget = {
    machine: live.machine,
    processor: (address) => live.processor(address),
    locate: (place) => locate(live, place),
  };
  try {
    fault.strike(target);
  } catch (error) {
    if (!(error instanceof NotInStorage)) throw error;
    live.record.waitingFaults = [...live.record.waitingFaults, { fault, reason: error.message }];
    return;
  }
  for (const listener of live.faultListeners) listener(fault);
}

export function strikeWaitingFaults(live: LiveSystem): void {
  const waiting = live.record.waitingFaults;
  live.record.waitingFaults = [];
  for (const { fault } of waiting) strike(live, fault);
}
