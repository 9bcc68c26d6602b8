// A trap, as the operator described it.

export const PER_TYPES = ['IF', 'SB', 'SA'] as const;
export const ACTIONS = ['SVCD', 'WAIT', 'TRACE', 'TRDUMP', 'NODUMP', 'IGNORE'] as const;
export const OPERATORS = ['EQ', 'NE', 'LT', 'GT', 'NG', 'NL'] as const;
export const RB_LEVELS = ['ERROR', 'PREVIOUS', 'NOTSVRB'] as const;
export const ERROR_TYPES = [
  'ALL',
  'ABEND',
  'DAT',
  'MACH',
  'MEMTERM',
  'PGIO',
  'PROG',
  'REST',
  'SVCERR',
] as const;
export const MODES = [
  ...['ALL', 'DIS', 'GLOC', 'GLOCSD', 'GLOCSP', 'HOME', 'LLOC', 'LOCK', 'PKEY'],
  ...['PP', 'RECV', 'SKEY', 'SRB', 'SUPER', 'SUPR', 'TCB', 'TYP1'],
] as const;

export type ErrorType = (typeof ERROR_TYPES)[number];
export type Mode = (typeof MODES)[number];

/** Both ends are included. A start beyond the end wraps past the top of storage. */
export interface Range {
  readonly first: number;
  readonly last: number;
}

/** Such as `CD3010`, `2R` or `H.2R%%+28`. */
export interface Place {
  /** An ASID, or the home, primary or secondary address space. */
  readonly space?: number | 'H' | 'P' | 'S';
  readonly base: { readonly register: number } | { readonly address: number };
  /** `%` follows a pointer, and a number is added. */
  readonly steps: readonly ('%' | number)[];
}

export interface Comparison {
  readonly place: Place;
  readonly operator: (typeof OPERATORS)[number];
  readonly value: number;
  readonly length: number;
}

export interface ModuleRange {
  readonly name: string;
  /** Without them, the whole module. */
  readonly offsets?: Range;
}

export type PlacePair = readonly [Place, Place];

export interface Trap {
  readonly id?: string;
  readonly enabled: boolean;
  /** Instruction fetch, successful branch or storage alteration. Without one, it is a trap for errors. */
  readonly per?: (typeof PER_TYPES)[number];
  readonly action: (typeof ACTIONS)[number];
  readonly forcesRecovery?: boolean;
  readonly debug?: boolean;
  readonly matchLimit?: number;
  readonly percentLimit?: number;

  readonly range?: Range;
  readonly address?: Range;
  readonly linkPackModule?: ModuleRange;
  readonly privateModule?: ModuleRange;
  readonly asids?: readonly number[];
  readonly alteredAsids?: readonly number[];
  readonly job?: string;
  readonly program?: string;
  /** `hhh` or `Udddd`, in which X stands for any digit. */
  readonly completion?: string;
  readonly errorTypes?: readonly ErrorType[];
  readonly modes?: { readonly names: readonly Mode[]; readonly every: boolean };
  readonly data?: readonly Comparison[];
  readonly rbLevel?: (typeof RB_LEVELS)[number];

  readonly dumpAsids?: readonly number[];
  readonly dumpAreas?: readonly string[];
  readonly list?: readonly PlacePair[];
  readonly summaryList?: readonly PlacePair[];
  readonly traceData?: { readonly registers: boolean; readonly ranges: readonly PlacePair[] };
}

/** The kind of trap that sets the PER registers. Only one may be enabled. */
export const controlsPer = ({ per, action }: Trap): boolean => per !== undefined && action !== 'IGNORE';
