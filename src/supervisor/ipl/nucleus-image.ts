import type { LoadModule } from '../../assembler/index.js';

/** The linked nucleus, as `npm run generate` stores it. */
export interface NucleusImage extends Omit<LoadModule, 'text' | 'lines'> {
  /** In hex. */
  readonly text: string;
  /** The name in every ASSIST instruction. */
  readonly assists: readonly string[];
}

/** Kept apart from the image, since few runs need it. */
export type NucleusSource = LoadModule['lines'];
