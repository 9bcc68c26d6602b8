import type { Component } from '../kernel/component.js';
import { freeExitSaveArea, purgeExits } from './asynchronous-exits.js';

export const tasks: Component = { assists: {}, endRequestBlock: freeExitSaveArea, endTask: purgeExits };
