// Everything that a block's declaration needs, in one import.
export * from './block.js';
export * from './fields.js';
