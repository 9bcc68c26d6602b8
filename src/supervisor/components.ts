import { alternateCpuRecovery } from './acr/index.js';
import { communications } from './console/index.js';
import { dataSets } from './data-sets/index.js';
import { crossMemory } from './cross-memory/index.js';
import { dispatcher } from './dispatcher/index.js';
import { dumps } from './dumps/index.js';
import { enq } from './enq/index.js';
import { excp } from './excp/index.js';
import { interruptions } from './interruptions/index.js';
import { inputOutput } from './io/index.js';
import { jobs } from './jobs/index.js';
import type { Component } from './kernel/component.js';
import { kernel } from './kernel/index.js';
import { locks } from './locks/index.js';
import { logrec } from './logrec/index.js';
import { machineCheckHandler } from './machine-check/index.js';
import { programManager } from './programs/index.js';
import { recovery } from './recovery/index.js';
import { paging } from './paging/index.js';
import { signals } from './signals/index.js';
import { slip } from './slip/index.js';
import { resourceManager } from './srm/index.js';
import { storage } from './storage/index.js';
import { subtasks } from './subtasks/index.js';
import { svcHandler } from './svc/index.js';
import { tasks } from './tasks/index.js';
import { terminal } from './terminal/index.js';
import { timers } from './timer/index.js';
import { systemTrace } from './trace/index.js';
import { waitAndPost } from './wait-post/index.js';

/** IPL initialises these in order, and termination runs their resource managers in reverse. */
export const components: readonly Component[] = [
  kernel,
  storage,
  programManager,
  subtasks,
  systemTrace,
  dispatcher,
  interruptions,
  locks,
  signals,
  svcHandler,
  tasks,
  waitAndPost,
  logrec,
  recovery,
  machineCheckHandler,
  alternateCpuRecovery,
  timers,
  resourceManager,
  inputOutput,
  communications,
  excp,
  paging,
  crossMemory,
  dataSets,
  terminal,
  dumps,
  slip,
  enq,
  jobs,
];
