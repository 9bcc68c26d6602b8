// IEALIMIT: the installation's say in how much storage a job may have.
import { SaveArea } from '../../layouts/index.js';
import type { Context } from '../kernel/context.js';
import { fetchProgram, NO_STORAGE_FOR_PROGRAM } from '../programs/fetch.js';
import { findProgram } from '../programs/library.js';
import { localDataOf } from '../storage/lsqa.js';
import { allocateLsqa } from '../storage/system-storage.js';

/** Condition code 0 if there is such a program. It gets the region that was asked for in R0 and R1. */
export function fetchRegionExit(context: Context): void {
  const { gr } = context;
  const exit = findProgram(context.cpu.machine, 'IEALIMIT');
  context.setConditionCode(exit ? 0 : 1);
  if (!exit) return;
  gr[0] = gr[1] = localDataOf(context, context.space).regionSize;
  gr[13] = allocateLsqa(context, SaveArea.size);
  gr[15] = (fetchProgram(context, exit) ?? context.abend(NO_STORAGE_FOR_PROGRAM)).entryPoint;
}

/** It returns the limit for every request in R1, and for variable requests in R0. */
export function setRegionLimits(context: Context): void {
  const { gr } = context;
  Object.assign(localDataOf(context, context.space), {
    regionLimit: gr[1],
    regionSize: Math.min(gr[0], gr[1]),
  });
}
