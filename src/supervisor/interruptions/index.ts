import type { Component } from '../kernel/component.js';
import { enterExternalHandler, enterIoHandler, leaveHandler, resumeFromFrame } from './asynchronous.js';
import { enterProgramHandler, noteProgramCheck } from './program.js';

export const interruptions: Component = {
  assists: {
    enterExternalHandler,
    enterIoHandler,
    leaveHandler,
    resumeFromFrame,
    enterProgramHandler,
    noteProgramCheck,
  },
};
