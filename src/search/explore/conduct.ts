import type { Processor } from '../../machine/index.js';
import { nucleus, nucleusOrigin } from '../../supervisor/index.js';
import type { LiveSystem, Unsubscribe } from '../../testbed/live-system.js';
import { currentJob } from '../../testbed/reports/processors.js';
import { Symbols, type NamedAddress } from '../../testbed/reports/symbols.js';
import { nameOf } from '../site.js';
import { delayUntilTimer, preempt } from './interference.js';
import { Priorities } from './priorities.js';
import type { Schedule, Switch } from './schedule.js';

export const nameAt = (live: LiveSystem, cpu: Processor, address: number): NamedAddress | undefined =>
  new Symbols(live).at(address, currentJob(live, cpu)?.asid);

/** Makes a system that has just been IPLed follow a schedule. `onSwitch` is called as each switch's instruction begins. */
export function conduct(
  live: LiveSystem,
  { order, switches }: Schedule,
  onSwitch?: (made: Switch, cpu: Processor) => void,
): Unsubscribe {
  const { machine } = live;
  const usual = machine.interleaver;
  const priorities = new Priorities(order, machine.processors);
  const passes = new Map<string, number>();
  /** Where a switch's instruction may be. Each copy of a program adds to them. */
  const addresses = new Set<number>();
  let pending = switches;

  function noteModule(name: string, origin: number): void {
    for (const { module, offset } of pending) if (module === name) addresses.add(origin + offset);
  }

  function instruction(cpu: Processor, address: number): void {
    const named = addresses.has(address) ? nameAt(live, cpu, address) : undefined;
    if (!named) return;
    const name = nameOf(named);
    const pass = (passes.get(name) ?? 0) + 1;
    passes.set(name, pass);
    for (const due of pending.filter((each) => each.pass === pass && nameOf(each) === name)) {
      pending = pending.filter((each) => each !== due);
      onSwitch?.(due, cpu);
      if (due.kind === 'preempt') preempt(cpu);
      else priorities.demote(cpu.address);
      if (due.kind === 'delay') delayUntilTimer(cpu);
    }
    if (pending.length === 0) unobserve();
  }

  const origin = nucleusOrigin(machine);
  for (const { name, offset } of nucleus.sections) noteModule(name, origin + offset);
  machine.interleaver = priorities;
  const unobserve = machine.observe(switches.length > 0 ? { instruction } : {});
  const unlisten = live.listen((event) => {
    if (event.kind === 'program-loaded') noteModule(event.name, event.address);
    if (event.kind === 'dispatch' || event.kind === 'svc') priorities.noteProgress(event.processor);
  });
  return () => {
    unobserve();
    unlisten();
    machine.interleaver = usual;
  };
}
