import { ProgramCheck } from '../../machine/index.js';
import { EndlessChain } from './chain.js';

/** For code that exists to deal with damage: undefined if the work meets a bad pointer or a cycle. */
export function ignoringDamage<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof ProgramCheck || error instanceof EndlessChain) return undefined;
    throw error;
  }
}
