import type { Component } from '../kernel/component.js';
import { obtainCmsLock, purgeCmsLocks, releaseCmsLock, suspendForCmsLock, tryCmsLock } from './cms-locks.js';
import {
  obtainLocalLock,
  purgeLocalLockWaiters,
  releaseLocalLock,
  suspendForLocalLock,
  tryLocalLock,
} from './local-lock.js';
import {
  beginLockSpin,
  obtainSpinLock,
  releaseSpinLock,
  releaseSpinLockDisabled,
  releaseSpinLocks,
  retrySpinLock,
  trySpinLock,
} from './spin-locks.js';

export const locks: Component = {
  assists: {
    obtainSpinLock,
    beginLockSpin,
    retrySpinLock,
    trySpinLock,
    releaseSpinLock,
    releaseSpinLockDisabled,
    releaseSpinLocks,
    obtainLocalLock,
    suspendForLocalLock,
    tryLocalLock,
    releaseLocalLock,
    obtainCmsLock,
    suspendForCmsLock,
    tryCmsLock,
    releaseCmsLock,
  },
  endAddressSpace(context, space) {
    purgeCmsLocks(context, space);
    purgeLocalLockWaiters(context, space);
  },
};
