// Draws schedules at random. docs/search.md derives the odds of finding a bug from the figures here.
import { Dice } from '../incidents/dice.js';
import type { Candidate, Profile } from './profile.js';
import type { Schedule, Switch, SwitchKind } from './schedule.js';

/** Each is equally likely. Most races need one switch, and nearly all the rest two. */
const SWITCH_COUNTS = [1, 1, 1, 2, 2, 3];
/** Out of ten switches: where they fall. A class with nothing in it gives up its share. */
const CLASSES: readonly { share: number; has(candidate: Candidate): boolean }[] = [
  { share: 6, has: ({ isSystem, isShared }) => !isSystem && isShared },
  { share: 2, has: ({ isSystem }) => !isSystem },
  { share: 2, has: ({ isSystem, isShared }) => isSystem && isShared },
];
/** Spreads the seeds apart, so that neighbouring ones share no schedules. */
const SEED_STRIDE = 1_000_003;

export type Draw = (seed: number, number: number) => Schedule;

/** The same seed and number always give the same schedule. Number 0 has no switch. */
export function drawFrom({ candidates, processors }: Profile, mayDelay: boolean): Draw {
  const kindsAt = ({ canBePreempted, canBeInterrupted }: Candidate): SwitchKind[] => [
    ...(processors > 1 ? (['switch', 'switch', 'switch'] as const) : []),
    ...(canBePreempted ? (['preempt'] as const) : []),
    ...(canBeInterrupted && mayDelay ? (['delay'] as const) : []),
  ];
  const usable = candidates.filter((candidate) => kindsAt(candidate).length > 0);
  const pools = CLASSES.flatMap(({ share, has }) =>
    new Array<Candidate[]>(share).fill(usable.filter(has)),
  ).filter((pool) => pool.length > 0);

  function drawSwitch(dice: Dice): Switch {
    const candidate = dice.pick(dice.pick(pools));
    const { module, offset, passes } = candidate;
    return { kind: dice.pick(kindsAt(candidate)), module, offset, pass: dice.between(1, passes) };
  }

  return (seed, number) => {
    const order = Array.from({ length: processors }, (_, address) => address);
    if (number === 0) return { order, switches: [] };
    const dice = new Dice(Math.imul(seed, SEED_STRIDE) + number);
    const shuffled = [...order].map(() => order.splice(dice.between(0, order.length - 1), 1)[0]);
    const length = pools.length === 0 ? 0 : dice.pick(SWITCH_COUNTS);
    return { order: shuffled, switches: Array.from({ length }, () => drawSwitch(dice)) };
  };
}
