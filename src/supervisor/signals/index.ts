import type { Component } from '../kernel/component.js';
import {
  acceptImmediateRequest,
  completeImmediateRequest,
  endImmediateRequest,
  requestImmediateService,
  testSignalTarget,
} from './immediate.js';
import { requestPendableService, takePendableRequests } from './pendable.js';
import { testSpin } from './spin.js';

export const signals: Component = {
  assists: {
    testSpin,
    requestPendableService,
    takePendableRequests,
    requestImmediateService,
    testSignalTarget,
    endImmediateRequest,
    acceptImmediateRequest,
    completeImmediateRequest,
  },
  initialise(context) {
    const { cvt } = context;
    cvt.directSignalEntry = context.entry('IEAVEDR');
    cvt.pendableSignalEntry = context.entry('IEAVERP');
    cvt.immediateSignalEntry = context.entry('IEAVERI');
  },
};
