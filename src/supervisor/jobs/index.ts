import type { Component } from '../kernel/component.js';
import { endJob, endJobAddressSpace } from './end.js';
import { fetchRegionExit, setRegionLimits } from './region-exit.js';
import { abandonJobCreation, createJobAddressSpace, testJobWaiting } from './start.js';
import { attachJobStep, enterJobStepProgram, fetchJobStepProgram } from './step.js';

export const jobs: Component = {
  assists: {
    fetchRegionExit,
    setRegionLimits,
    testJobWaiting,
    createJobAddressSpace,
    abandonJobCreation,
    attachJobStep,
    fetchJobStepProgram,
    enterJobStepProgram,
    endJob,
  },
  systemTasks: [{ entry: 'IEAVEMCR', priority: 0xf0 }],
  endAddressSpace: endJobAddressSpace,
};
