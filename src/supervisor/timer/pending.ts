import { JobBlock, TimerWorkArea, Tqe, Ascb, Cvt } from '../../layouts/index.js';
import type { Machine } from '../../machine/index.js';
import { MASTER_ASID } from '../dispatcher/queues.js';
import { nucleusAddress } from '../ipl/nucleus.js';
import { walk } from '../kernel/chain.js';
import { ignoringDamage } from '../kernel/damage.js';
import { liesInSqa, sqaToReal } from '../storage/sqa.js';
import { clockUnits, microsecondsIn, MICROSECONDS_PER_MILLISECOND } from './clock.js';

/** Room for the largest block that is read here. */
const LARGEST_BLOCK = Ascb.size;

/**
 * For observers: the virtual time at which a job's interval or wait limit next ends, or Infinity when
 * only the system's own timers are left. It reads absolute storage, and ignores what is damaged.
 */
export function nextProgramTimer(machine: Machine): number {
  const { storage } = machine;
  const deadlines: bigint[] = [];
  const inSqa = (address: number): boolean => liesInSqa(address, LARGEST_BLOCK);
  const follow = (first: number, next: (real: number) => number, visit: (real: number) => void): void =>
    ignoringDamage(() =>
      walk(
        first,
        (address) => next(sqaToReal(address)),
        (address) => !inSqa(address) || (visit(sqaToReal(address)), false),
      ),
    );

  const { firstTimer } = TimerWorkArea.at(storage, nucleusAddress(machine, 'IEAVTPC'));
  follow(
    firstTimer,
    (real) => Tqe.at(storage, real).next,
    (real) => {
      const { user, asid, value } = Tqe.at(storage, real);
      if (user && asid !== MASTER_ASID) deadlines.push(value);
    },
  );
  const { firstSpace } = Cvt.at(storage, nucleusAddress(machine, 'IEACVT'));
  follow(
    firstSpace,
    (real) => Ascb.at(storage, real).next,
    (real) => {
      const { commandBlock } = Ascb.at(storage, real);
      if (!inSqa(commandBlock)) return;
      const { waitLimit, overLimit, lastActive } = JobBlock.at(storage, sqaToReal(commandBlock));
      if (waitLimit !== 0 && !overLimit)
        deadlines.push(lastActive + clockUnits(waitLimit * MICROSECONDS_PER_MILLISECOND));
    },
  );
  const now = machine.processors[0].timeOfDay();
  return deadlines.reduce(
    (first, deadline) => Math.min(first, machine.now + microsecondsIn(deadline - now)),
    Infinity,
  );
}
