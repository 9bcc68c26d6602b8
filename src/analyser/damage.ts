/** Something that a reader met and stepped over. */
export interface Damage {
  /** `absent` is no fault of the system's: an SVC dump holds only part of storage. */
  readonly kind: 'absent' | 'bad-pointer' | 'cycle' | 'bad-block';
  readonly message: string;
  /** The kind of block that was expected, and where. */
  readonly block?: string;
  readonly address?: number;
  readonly asid?: number;
  /** The pointer that led there. */
  readonly holder?: PointerField;
}

export interface PointerField {
  /** Undefined for a register. */
  readonly block?: string;
  readonly blockAddress: number;
  readonly field: string;
  readonly fieldAddress: number;
}
