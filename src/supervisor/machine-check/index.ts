import type { Component } from '../kernel/component.js';
import { onlineProcessors, pccaOf } from '../kernel/processors.js';
import { guarded } from '../recovery/rtm1.js';
import {
  analyseMachineCheck,
  enterMachineCheckHandler,
  leaveMachineCheckHandler,
  repairMachineDamage,
} from './handler.js';
import { modeCommands } from './mode-command.js';
import { giveUpProcessor } from './terminal.js';
import { abendIfUntimeable } from './timing-facilities.js';
import { createWorkArea } from './work-area.js';

export const machineCheckHandler: Component = {
  assists: {
    enterMachineCheckHandler,
    analyseMachineCheck,
    repairMachineDamage,
    leaveMachineCheckHandler: guarded(leaveMachineCheckHandler),
    giveUpProcessor,
  },
  commands: modeCommands,
  initialise(context) {
    for (const processor of onlineProcessors(context)) createWorkArea(context, pccaOf(context, processor));
  },
  beforeDispatch: abendIfUntimeable,
};
