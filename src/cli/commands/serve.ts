import { resolve } from 'node:path';
import { Option, type Command } from 'commander';
import { exportSite } from '../../workbench/node/export.js';
import { serveSite } from '../../workbench/node/server.js';
import { readSite } from '../../workbench/node/site.js';
import type { Host } from '../host.js';
import { wholeNumber } from '../options.js';

const DEFAULT_PORT = 3700;
const HIGHEST_PORT = 65_535;

const EXAMPLES = `
Examples:
  waitstate serve --port 8080
  waitstate serve --export public/training`;

interface ServeOptions {
  readonly port: number;
  readonly export?: string;
}

async function serve(options: ServeOptions, host: Host): Promise<void> {
  const site = readSite();
  if (options.export === undefined) {
    const { url } = await serveSite(site, options.port);
    host.stdout.write(`The workbench is at ${url}\n`);
    host.stderr.write('Press Ctrl+C to stop.\n');
  } else {
    exportSite(site, resolve(host.cwd, options.export));
    host.stdout.write(
      `Wrote ${site.size} files to ${options.export}. Any web server can host them, at any path.\n`,
    );
  }
}

export function register(program: Command, host: Host): void {
  program
    .command('serve')
    .description('Open the workbench: lessons, drills and a scenario editor in the browser')
    .option(
      '--port <number>',
      'the port on 127.0.0.1; 0 takes any that is free',
      wholeNumber(0, HIGHEST_PORT),
      DEFAULT_PORT,
    )
    .addOption(
      new Option('--export <folder>', 'write the workbench as a static site instead').conflicts('port'),
    )
    .addHelpText('after', EXAMPLES)
    .action((options: ServeOptions) => serve(options, host));
}
