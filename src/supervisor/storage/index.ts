import type { Component } from '../kernel/component.js';
import { freeTaskStorage } from './allocate.js';
import { serveBranch, serveStorageSvc, testCommonSubpool } from './getmain.js';
import { repairStorageQueues } from './repair.js';

export const storage: Component = {
  assists: {
    repairStorageQueues,
    testCommonSubpool,
    serveStorageSvc,
    serveGetmainListBranch: serveBranch('getList'),
    serveFreemainListBranch: serveBranch('freeList'),
    serveRegisterBranch: serveBranch('register'),
    serveConditionalBranch: serveBranch('conditional'),
  },
  svcs: [
    { number: 4, entry: 'IGC004', type: 1 },
    { number: 5, entry: 'IGC005', type: 1 },
    { number: 10, entry: 'IGC010', type: 1 },
    { number: 120, entry: 'IGC120', type: 1 },
  ],
  initialise(context) {
    const { cvt } = context;
    cvt.listGetmainEntry = context.entry('GMBRANCH');
    cvt.listFreemainEntry = context.entry('FMBRANCH');
    cvt.registerStorageEntry = context.entry('RMBRANCH');
    cvt.branchStorageEntry = context.entry('CRBRANCH');
    cvt.globalStorageEntry = context.entry('CRBRANCH');
  },
  endTask: freeTaskStorage,
};
