import type { Command } from 'commander';
import type { Host } from './host.js';

export interface CommandModule {
  register(program: Command, host: Host): void;
}

/** In the order of `--help`. Each is loaded only when asked for, which keeps start-up short. */
export const COMMANDS: Readonly<Record<string, () => Promise<CommandModule>>> = {
  run: () => import('./commands/run.js'),
  exec: () => import('./commands/exec.js'),
  asm: () => import('./commands/asm.js'),
  bare: () => import('./commands/bare.js'),
  ipcs: () => import('./commands/ipcs.js'),
  diagnose: () => import('./commands/diagnose.js'),
  sweep: () => import('./commands/sweep.js'),
  explore: () => import('./commands/explore.js'),
  merge: () => import('./commands/merge.js'),
  serve: () => import('./commands/serve.js'),
  init: () => import('./commands/init.js'),
};
