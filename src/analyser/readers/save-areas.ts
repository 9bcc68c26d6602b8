import { printable } from '../../isa/ebcdic.js';
import { toAddress } from '../../isa/address.js';
import { SaveArea } from '../../layouts/index.js';
import type { Analysis } from '../analysis.js';
import { Walker } from '../walk.js';

/** SAVE puts an entry point's name after a branch round it: 47F0F0xx, a length, then the text. */
const BRANCH_ROUND_NAME = 0x47f0f0;
const NAME_LENGTH_OFFSET = 4;

export interface SavedCall {
  readonly address: number;
  readonly returnAddress: number;
  readonly entryPoint: number;
  /** The name that the called routine carries at its entry point. */
  readonly identifier?: string;
  /** Registers 0 to 12. */
  readonly registers: readonly number[];
}

/** Follows the back chain from register 13, so the newest save area comes first. */
export function readSaveAreas(analysis: Analysis, asid: number | undefined, register13: number): SavedCall[] {
  const walker = new Walker(analysis, asid);
  const { storage } = walker;
  const identifierAt = (entry: number): string | undefined => {
    const isNamed =
      storage.has(entry, NAME_LENGTH_OFFSET + 1) && storage.read32(entry) >>> 8 === BRANCH_ROUND_NAME;
    const [start, length] = [
      entry + NAME_LENGTH_OFFSET + 1,
      isNamed ? storage.read8(entry + NAME_LENGTH_OFFSET) : 0,
    ];
    return length > 0 && storage.has(start, length)
      ? printable(storage.readBytes(start, length)).trim()
      : undefined;
  };
  const holder = { blockAddress: 0, field: 'R13', fieldAddress: 0 };
  return walker.chain(
    SaveArea,
    { target: toAddress(register13), holder },
    {
      next: 'previous',
      read: ({ address, returnAddress, entryPoint, registers }) => ({
        address,
        returnAddress: toAddress(returnAddress),
        entryPoint: toAddress(entryPoint),
        identifier: identifierAt(toAddress(entryPoint)),
        registers,
      }),
    },
  );
}
