import type { Component } from '../kernel/component.js';
import { manageIoBlock } from './blocks.js';
import { deviceCommands } from './commands.js';
import { initialiseIo } from './initialise.js';
import { findInterruptingDevice, recoverIoSupervisor, takeIoStatus } from './interruption.js';
import { scanForMissingInterrupts } from './missing-interrupts.js';
import { forgetIoErrors, recoverIoError, selectIoExit } from './post-status.js';
import { freeIoSrb, postIoRequest } from './requests.js';
import {
  acceptIoRequest,
  beginRedrive,
  examineStart,
  findStartableDevice,
  prepareStart,
  queueIoRequest,
} from './start.js';
import { swapCommands, takeSwapReply } from './swap.js';

export const inputOutput: Component = {
  assists: {
    acceptIoRequest,
    queueIoRequest,
    findStartableDevice,
    prepareStart,
    examineStart,
    beginRedrive,
    findInterruptingDevice,
    takeIoStatus,
    recoverIoSupervisor,
    selectIoExit,
    recoverIoError,
    forgetIoErrors,
    postIoRequest,
    freeIoSrb,
    manageIoBlock,
    scanForMissingInterrupts,
  },
  systemTasks: [{ entry: 'IGFTMCHK', priority: 0xfd }],
  commands: [...deviceCommands, ...swapCommands],
  replyHandlers: { IGFDM0: takeSwapReply },
  initialise: initialiseIo,
};
