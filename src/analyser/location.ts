import { hex } from '../isa/hex.js';

/** A way of addressing the dump. What is left out is taken from the processor or address space that was current. */
export interface Space {
  /** Virtual unless it says otherwise. `summary` is what an SVC dump copied at the time of the error. */
  readonly mode?: 'virtual' | 'real' | 'absolute' | 'summary';
  readonly asid?: number;
  /** Whose low storage appears at address 0. */
  readonly processor?: number;
}

export interface Location {
  readonly address: number;
  readonly space: Space;
  readonly length?: number;
  /** The kind of control block that is there. */
  readonly structure?: string;
  /** For a pointer field: the kind of block that it points to. */
  readonly target?: string;
  readonly remark?: string;
}

export const formatAddress = (address: number): string => hex(address, 6);
export const formatWord = (word: number): string => hex(word, 8);
export const formatAsid = (asid: number): string => hex(asid, 4);

/** As keywords that a subcommand would accept. */
export function formatSpace({ mode = 'virtual', asid, processor }: Space): string {
  return [
    mode === 'virtual' ? '' : mode === 'summary' ? 'SUMDUMP' : mode.toUpperCase(),
    mode === 'virtual' && asid !== undefined ? `ASID(X'${formatAsid(asid)}')` : '',
    mode !== 'absolute' && processor !== undefined ? `CPU(${processor})` : '',
  ]
    .filter((part) => part !== '')
    .join(' ');
}

export function formatLocation({ address, space }: Location): string {
  return `${formatAddress(address)}. ${formatSpace(space)}`.trimEnd();
}
