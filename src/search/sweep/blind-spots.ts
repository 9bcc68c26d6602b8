import type { EventOf } from '../../testbed/event-log.js';
import type { Ledger } from '../audit/ledger.js';
import type { Code } from '../audit/own-code.js';
import { nameOf } from '../site.js';

const TESTS_THE_ANSWER = new Set(['LR', 'LTR', 'LA', 'BC', 'BCR']);
const NOTES_THE_ADDRESS = new Set(['ST', 'STM', 'STCM']);
const PREPARES_THE_CALL = new Set(['L', 'LA', 'LR', 'LTR', 'BC', 'BCR', 'ICM', 'O', 'SR', 'XR']);
const CLEARS_THE_ADDRESS = new Set(['XC', 'ST', 'MVC', 'MVI', 'NI']);
/** The most instructions, those of the macro included, that a blind spot has. */
const LONGEST = 16;

/**
 * No program can obtain storage and note its address in one instruction, nor forget the address and free it. An error
 * in between leaks the storage whatever the recovery routine does. This finds those instructions.
 */
export class BlindSpots {
  private readonly spots = new Set<string>();
  private recent: Code[] = [];
  private sinceObtained?: { origin: string; codes: Code[] };

  /** `origin` names the instruction that obtained the storage. */
  has(code: Code, origin: string): boolean {
    return this.spots.has(`${code.name} ${origin}`);
  }

  noteCode(code: Code): void {
    if (this.recent.push(code) > 2 * LONGEST) this.recent = this.recent.slice(-LONGEST);
    if (!this.sinceObtained) return;
    const { origin, codes } = this.sinceObtained;
    const { mnemonic } = code.instruction;
    codes.push(code);
    if ((code.macro === 'GETMAIN' || TESTS_THE_ANSWER.has(mnemonic)) && codes.length < LONGEST) return;
    // A program that stores the address nowhere has noted it once it is in a register of its own.
    const last = NOTES_THE_ADDRESS.has(mnemonic)
      ? codes.length - 1
      : codes.findIndex(({ instruction }) => instruction.mnemonic === 'LR');
    this.add(codes.slice(0, last + 1), origin);
    this.sinceObtained = undefined;
  }

  /** `before` is the ledger as it was before the event, and `after` as it is now. */
  noteStorage({ action, address }: EventOf<'storage'>, before: Ledger, after: Ledger): void {
    const block = (action === 'obtained' ? after : before).blocks.find((each) => each.address === address);
    if (!block?.cause) return;
    const origin = nameOf(block.cause);
    if (action === 'obtained') {
      this.sinceObtained = { origin, codes: [] };
      return;
    }
    const earlier = this.recent.slice(-LONGEST, -1);
    const start = earlier.findLastIndex(
      ({ macro, instruction }) => macro !== 'FREEMAIN' && !PREPARES_THE_CALL.has(instruction.mnemonic),
    );
    if (start >= 0 && CLEARS_THE_ADDRESS.has(earlier[start].instruction.mnemonic))
      this.add([...earlier.slice(start + 1), ...this.recent.slice(-1)], origin);
  }

  private add(codes: readonly Code[], origin: string): void {
    for (const { name } of codes) this.spots.add(`${name} ${origin}`);
  }
}
