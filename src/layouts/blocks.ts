// One line per file of declarations. Every block exported here is listed in `allBlocks`.
export * from './address-space.js';
export * from './cvt.js';
export * from './ecb.js';
export * from './frr-stack.js';
export * from './lock-interface.js';
export * from './modules.js';
export * from './processors.js';
export * from './psa.js';
export * from './rb.js';
export * from './save-area.js';
export * from './logrec.js';
export * from './srb.js';
export * from './svc-table.js';
export * from './tcb.js';
export * from './tqe.js';
export * from './trace.js';
export * from './virtual-storage.js';
