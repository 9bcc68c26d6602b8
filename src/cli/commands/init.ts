import type { Command } from 'commander';
import type { Host } from '../host.js';

export function register(program: Command, host: Host): void {
  program
    .command('init')
    .description('make a starter project: one program, one feature, its goldens and a CI recipe')
    .argument('[folder]', 'where to put it', '.')
    .option('--json', 'list the files as JSON')
    .addHelpText('after', '\nExample:\n  waitstate init payroll-tests && cd payroll-tests && waitstate run')
    .action(async (folder: string, options: { json?: boolean }) => {
      const { initialise } = await import('../init/initialise.js');
      initialise(folder, options, host);
    });
}
