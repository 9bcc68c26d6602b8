/** A control section, a common area, a reference to another module (a weak one may stay unresolved), or a DXD. */
export type ExternalKind = 'section' | 'common' | 'external' | 'weak' | 'pseudo-register';

/** The constants A, V, Q and CXD. */
export type RelocationKind = 'address' | 'branch' | 'pseudo-register' | 'cumulative-length';

export interface ExternalSymbol {
  readonly id: number;
  readonly kind: ExternalKind;
  /** Empty for the unnamed section and for blank common. */
  readonly name: string;
  readonly address: number;
  readonly length: number;
  readonly alignment: number;
}

/** A place in the section with this `id`. The address is as assembled: it includes the section's own. */
export interface Place {
  readonly id: number;
  readonly address: number;
}

export interface Relocation extends Place {
  readonly length: number;
  readonly kind: RelocationKind;
  readonly targetId: number;
  readonly isSubtracted: boolean;
}

/** Which line of source made some bytes. Code from a macro is credited to the line that called it. */
export interface SourceLine {
  readonly length: number;
  readonly fileName: string;
  readonly line: number;
  readonly text: string;
  readonly isInstruction: boolean;
}

/** What an object deck holds, and the labels and source lines that only our own assembler can add. */
export interface ObjectModule {
  readonly symbols: readonly ExternalSymbol[];
  readonly entries: readonly (Place & { readonly name: string })[];
  readonly text: readonly (Place & { readonly bytes: Uint8Array })[];
  readonly relocations: readonly Relocation[];
  readonly entryPoint?: Place | { readonly name: string };
  /** Cards from PUNCH and REPRO, for the linkage editor. */
  readonly punched: readonly string[];
  readonly labels: readonly (Place & { readonly name: string; readonly length: number })[];
  readonly lines: readonly (Place & SourceLine)[];
}
