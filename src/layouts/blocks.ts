// One line per file of declarations. Every block exported here is listed in `allBlocks`.
export * from './save-area.js';
export * from './logrec.js';
