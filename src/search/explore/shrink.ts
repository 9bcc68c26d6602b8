import type { Schedule } from './schedule.js';

function* simpler({ order, switches }: Schedule): Generator<Schedule> {
  // Every smaller set of switches, the smallest first. A schedule has few, so there are not many.
  const subsets = Array.from({ length: 2 ** switches.length - 1 }, (_, mask) =>
    switches.filter((_, index) => mask & (1 << index)),
  );
  for (const subset of subsets.sort((a, b) => a.length - b.length)) yield { order, switches: subset };
  for (const [index, each] of switches.entries()) {
    if (each.kind !== 'switch') yield { order, switches: switches.with(index, { ...each, kind: 'switch' }) };
    for (const pass of new Set([1, 2, Math.ceil(each.pass / 2)]))
      if (pass < each.pass) yield { order, switches: switches.with(index, { ...each, pass }) };
  }
}

/** The fewest of a schedule's switches, at early passes, that still fail. */
export async function shrink(
  schedule: Schedule,
  fails: (schedule: Schedule) => Promise<boolean>,
): Promise<Schedule> {
  for (const candidate of simpler(schedule)) if (await fails(candidate)) return shrink(candidate, fails);
  return schedule;
}
