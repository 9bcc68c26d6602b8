import type { AnyBlock } from './block.js';
import * as declarations from './blocks.js';

export * from './blocks.js';
export * from './define.js';
export * from './synonyms.js';

const isBlock = (value: unknown): value is AnyBlock =>
  typeof value === 'object' && value !== null && 'fields' in value && 'macro' in value;

/** Every control block, for the analyser's formatter and for the mapping macros. */
export const allBlocks: readonly AnyBlock[] = Object.values<unknown>(declarations)
  .filter(isBlock)
  .sort((a, b) => (a.name < b.name ? -1 : 1));
