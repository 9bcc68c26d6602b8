import { MachineCheckRecord, ProcessorWorkArea } from '../../layouts/index.js';
import type { Component } from '../kernel/component.js';
import type { Context } from '../kernel/context.js';
import { onlineProcessors, pccaOf } from '../kernel/processors.js';
import { guarded } from '../recovery/rtm1.js';
import { allocateSqa } from '../storage/system-storage.js';
import {
  analyseMachineCheck,
  enterMachineCheckHandler,
  leaveMachineCheckHandler,
  repairMachineDamage,
} from './handler.js';
import { modeCommands } from './mode-command.js';
import { giveUpProcessor } from './terminal.js';
import { DEFAULT_CACHE_LIMIT } from './thresholds.js';
import { abendIfUntimeable } from './timing-facilities.js';

function initialise(context: Context): void {
  for (const processor of onlineProcessors(context)) {
    const work = ProcessorWorkArea.initialise(context.memory, allocateSqa(context, ProcessorWorkArea.size));
    work.cacheLimit = DEFAULT_CACHE_LIMIT;
    pccaOf(context, processor).machineCheckWork = work.address;
    pccaOf(context, processor).machineCheckRecord = allocateSqa(context, MachineCheckRecord.size);
  }
}

export const machineCheckHandler: Component = {
  assists: {
    enterMachineCheckHandler,
    analyseMachineCheck,
    repairMachineDamage,
    leaveMachineCheckHandler: guarded(leaveMachineCheckHandler),
    giveUpProcessor,
  },
  commands: modeCommands,
  initialise,
  beforeDispatch: abendIfUntimeable,
};
