import type { Component } from '../kernel/component.js';
import { closeDataSet, closeFilesOf } from './close.js';
import { callOpenExit, checkDcb, mergeDcb, nextDataSet, openDataSet } from './open.js';
import { transferRecord } from './records.js';

export const dataSets: Component = {
  assists: { mergeDcb, callOpenExit, checkDcb, openDataSet, nextDataSet, closeDataSet, transferRecord },
  svcs: [
    { number: 19, entry: 'IGC0001I', type: 3 },
    { number: 20, entry: 'IGC00020', type: 3 },
    { number: 55, entry: 'IGC0005E', type: 1 },
  ],
  endTask: closeFilesOf,
};
