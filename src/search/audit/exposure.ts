import { hexBytes } from '../../isa/hex.js';
import { touchesStorage } from '../instruction.js';
import type { Audit } from './audit.js';
import { unprotected } from './explanations.js';
import type { Code, Step } from './own-code.js';
import type { Problem } from './problem.js';

/** What a program may do between taking a resource and setting its routine, or the other way about. */
const BOOKKEEPING = new Set('L LM LH IC ICM ST STM STH STC STCM MVI OI NI XC TM CLI C CL CLC CLM'.split(' '));
const HOUSEKEEPING_MACROS = new Set(
  'ENQ DEQ RESERVE SETLOCK GETMAIN FREEMAIN ESTAE FESTAE STAE SPIE SETFRR MODESET SAVE RETURN'.split(' '),
);
/** The same services, for code that has no source or that calls them through macros of its own. */
const HOUSEKEEPING_SVCS = new Set([3, 4, 5, 10, 14, 48, 56, 60, 107, 120]);
const MOST_BOOKKEEPING = 12;

export interface Exposed {
  readonly problem: Problem;
  readonly step: Step;
}

/** One resource, from when it is obtained. */
interface Tenure {
  wasProtected: boolean;
  bookkeeping: Step[];
  /** Operands that have been loaded: storing one back is an update, and so is work. */
  loaded: Set<string>;
}

const operandOf = ({ instruction }: Code): string => hexBytes(instruction.bytes.subarray(2));

/**
 * Finds work done under a shared resource with no recovery routine set. A lock must be obtained before its FRR
 * is set and freed after, so a few instructions of bookkeeping on either side of a protected stretch do not count.
 */
export class ExposureWatch {
  private readonly tenures = new Map<Pick<Problem, 'subject' | 'cause'>, Tenure>();
  private readonly exposed = new Map<string, Exposed>();

  constructor(private readonly audit: Audit) {}

  note(step: Step): void {
    const { code, task, isProtected } = step;
    if (code.named.isSystem || this.audit.isRecovering(task)) return;
    for (const held of this.audit.ledger.sharedHoldings(task)) {
      const tenure = this.tenures.get(held) ?? { wasProtected: false, bookkeeping: [], loaded: new Set() };
      this.tenures.set(held, tenure);
      if (isProtected) Object.assign(tenure, { wasProtected: true, bookkeeping: [] }).loaded.clear();
      else if (this.isWork(step, tenure)) this.expose(held, step);
    }
  }

  /** In the order in which they were first run. */
  findings(): Exposed[] {
    for (const [held, { wasProtected, bookkeeping }] of this.tenures)
      if (!wasProtected) for (const step of bookkeeping) this.expose(held, step);
    return [...this.exposed.values()];
  }

  private isWork(step: Step, { bookkeeping, loaded }: Tenure): boolean {
    const { macro, instruction } = step.code;
    const { mnemonic } = instruction;
    if (macro !== undefined && HOUSEKEEPING_MACROS.has(macro)) return false;
    if (mnemonic === 'SVC') return !HOUSEKEEPING_SVCS.has(instruction.bytes[1]);
    if (touchesStorage(instruction) && !BOOKKEEPING.has(mnemonic)) return true;
    if (mnemonic.startsWith('ST') && loaded.has(operandOf(step.code))) return true;
    if (mnemonic === 'L' || mnemonic === 'LH') loaded.add(operandOf(step.code));
    if (bookkeeping.length >= MOST_BOOKKEEPING) return true;
    if (step.code.named.program?.lines.length) bookkeeping.push(step);
    return false;
  }

  private expose(held: Pick<Problem, 'subject' | 'cause'>, step: Step): void {
    const key = `${held.subject} ${step.code.name}`;
    if (!this.exposed.has(key)) this.exposed.set(key, { problem: unprotected(held), step });
  }
}
