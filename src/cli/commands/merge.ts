import type { Command } from 'commander';
import type { Host } from '../host.js';
import { addReportFlags, addSweepReportFlags, type SweepReportFlags } from '../search/flags.js';

export function register(program: Command, host: Host): void {
  const command = program
    .command('merge')
    .description('combine the reports of the shards of one sweep or exploration')
    .argument('<reports...>', 'JSON from --report or --json, one file for each shard');
  addSweepReportFlags(addReportFlags(command, 'the whole report'))
    .addHelpText('after', '\nExample:\n  waitstate merge shard-*.json --junit sweep.xml')
    .action(async (files: string[], flags: SweepReportFlags) => {
      const { merge } = await import('../search/merge.js');
      merge(files, flags, host);
    });
}
