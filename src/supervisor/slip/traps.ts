// The traps, which are kept in the SQA.
import { SlipHeader, SlipTrap, SlipWaitArea, type View } from '../../layouts/index.js';
import { chain, type Chain } from '../kernel/chain.js';
import type { Context } from '../kernel/context.js';
import { allocateSqa } from '../storage/system-storage.js';
import { parseTrap } from './parse.js';
import type { Trap } from './trap.js';
import { SlipSyntaxError } from './values.js';

export type TrapEntry = View<typeof SlipTrap>;

export interface SetTrap {
  readonly entry: TrapEntry;
  readonly trap: Trap;
}

/** It is made when first needed, so that a system without traps pays nothing. */
export function slipHeader(context: Context): View<typeof SlipHeader> {
  const { cvt, memory } = context;
  if (cvt.slipData === 0) {
    const address = allocateSqa(context, SlipHeader.size + SlipWaitArea.size);
    SlipHeader.initialise(memory, address).waitArea = address + SlipHeader.size;
    cvt.slipData = address;
  }
  return SlipHeader.at(memory, cvt.slipData);
}

export const trapChain = (context: Context): Chain<TrapEntry> =>
  chain(slipHeader(context), 'newest', SlipTrap, 'older');

/** Newest first. One whose operands have been overlaid is passed over. */
export function allTraps(context: Context): SetTrap[] {
  if (context.cvt.slipData === 0) return [];
  return trapChain(context)
    .all()
    .flatMap((entry) => {
      try {
        return [{ entry, trap: parseTrap(entry.operands) }];
      } catch (error) {
        if (error instanceof SlipSyntaxError) return [];
        throw error;
      }
    });
}
