import type { Command } from 'commander';
import { addJobOptions, type JobCommandOptions } from '../exec/job-options.js';
import type { Host } from '../host.js';

export function register(program: Command, host: Host): void {
  const command = program
    .command('exec')
    .description('assemble or load a program, run it as one job, and show the console')
    .argument('<files...>', 'assembler source or object decks, linked together');
  addJobOptions(command)
    .option('--dump <file>', 'save a stand-alone dump: at the abend if there is one, or else at the end')
    .option('--svc-dump <file>', 'save the first SVC dump or SYSMDUMP that is taken')
    .option('--json', 'write {returnCode, abend, console} to standard output')
    .option('--verbose', 'narrate dispatches, locks, signals and recovery on standard error')
    .addHelpText('after', '\nExample:\n  waitstate exec payroll.asm --parm WEEKLY --dump payroll.dump')
    .action(async (files: string[], options: JobCommandOptions) => {
      const { execute } = await import('../exec/execute.js');
      await execute(files, options, host);
    });
}
