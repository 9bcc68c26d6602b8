import type { Component } from '../kernel/component.js';
import { handleShortages } from './shortages.js';
import { forgetSwappedSpace, swapInReadySpaces, swapOut } from './swapping.js';
import { enforceJobLimits, rotateAddressSpaces } from './time-sharing.js';

export const resourceManager: Component = {
  assists: { rotateAddressSpaces, enforceJobLimits, handleShortages, swapOut, swapInReadySpaces },
  initialise: (context) => void (context.cvt.resourceManagerData = context.entry('IRARMCNS')),
  endAddressSpace: forgetSwappedSpace,
};
