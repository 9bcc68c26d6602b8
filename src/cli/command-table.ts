import type { Command } from 'commander';
import type { Host } from './host.js';

export interface CommandModule {
  register(program: Command, host: Host): void;
}

/** In the order of `--help`. Each is loaded only when asked for, which keeps start-up short. */
export const COMMANDS: Readonly<Record<string, () => Promise<CommandModule>>> = {
  // One line for each command, such as: run: () => import('./commands/run.js'),
};
