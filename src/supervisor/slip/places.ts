// Turns a trap's addresses and module names into storage, at the moment of an event.
import { ADDRESS_MASK, toAddress } from '../../isa/address.js';
import type { Memory } from '../../isa/memory.js';
import type { CdeView, StorageArea } from '../../layouts/index.js';
import { currentMode } from '../cross-memory/mode.js';
import { spaceWithAsid } from '../dispatcher/queues.js';
import type { Chain } from '../kernel/chain.js';
import type { Context } from '../kernel/context.js';
import { ignoringDamage } from '../kernel/damage.js';
import { extentsOf } from '../programs/queues.js';
import type { Sighting } from './sighting.js';
import type { ModuleRange, Place, PlacePair, Range } from './trap.js';

export const isWithin = (address: number, { first, last }: Range): boolean =>
  ((address - first) & ADDRESS_MASK) <= ((last - first) & ADDRESS_MASK);

export function rangeOfModule(queue: Chain<CdeView>, { name, offsets }: ModuleRange): Range | undefined {
  const entry = queue.find((each) => each.name === name);
  if (!entry) return undefined;
  const { start, length } = extentsOf(entry);
  const { first = 0, last = length - 1 } = offsets ?? {};
  return { first: toAddress(start + first), last: toAddress(start + last) };
}

export function asidsOf(
  context: Context,
  { status, space, environment }: Sighting,
): Record<'H' | 'P' | 'S', number> {
  const mode = environment === 'per' ? currentMode(context) : status.crossMemory;
  return { H: space.asid, P: mode?.primary ?? space.asid, S: mode?.secondary ?? space.asid };
}

/** Undefined if the address space has gone, or a pointer on the way is not in real storage. */
export function locate(
  context: Context,
  sighting: Sighting,
  place: Place,
): { memory: Memory; address: number } | undefined {
  const { space: named = 'P', base, steps } = place;
  const space = spaceWithAsid(context, typeof named === 'number' ? named : asidsOf(context, sighting)[named]);
  if (!space) return undefined;
  const memory = context.memoryOf(space);
  return ignoringDamage(() => {
    let address = toAddress('register' in base ? sighting.status.registers[base.register] : base.address);
    // A register's first % only says that it holds an address.
    for (const step of 'register' in base ? steps.slice(1) : steps)
      address = toAddress(step === '%' ? memory.read32(address) : address + step);
    return { memory, address };
  });
}

/** Leaves out a pair that cannot be resolved, or that runs backwards. */
export function areasOf(
  context: Context,
  sighting: Sighting,
  pairs: readonly PlacePair[] = [],
): (StorageArea & { memory: Memory })[] {
  return pairs.flatMap((pair) => {
    const [from, to] = pair.map((place) => locate(context, sighting, place));
    return from && to && from.address <= to.address
      ? [{ memory: from.memory, start: from.address, end: to.address + 1 }]
      : [];
  });
}
