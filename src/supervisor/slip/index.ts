import type { Component } from '../kernel/component.js';
import { ignoringDamage } from '../kernel/damage.js';
import { springTrap } from './actions.js';
import { continueSet, slipCommands } from './commands.js';
import { allTraps } from './traps.js';

export const slip: Component = {
  assists: {},
  commands: slipCommands,
  replyHandlers: { SLIP: continueSet },
  seeError(context, sighting) {
    ignoringDamage(() => springTrap(context, allTraps(context), undefined, sighting));
  },
};
