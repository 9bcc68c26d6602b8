import { Command, CommanderError } from 'commander';
import { InputError } from '../isa/input-error.js';
import { printable } from '../isa/printable.js';
import { COMMANDS } from './command-table.js';
import { ExitCode, type Host } from './host.js';
import { packageVersion } from '../testbed/node/package.js';

/** Runs one command line, given without the program's name. */
export async function runCommandLine(args: readonly string[], host: Host): Promise<void> {
  const program = new Command('waitstate')
    .description(
      'A diagnostic testbed for MVS: break an emulated System/370 on purpose and read the evidence.',
    )
    .version(packageVersion())
    .addHelpText('after', '\nExample:\n  waitstate init && waitstate run')
    .showSuggestionAfterError()
    .exitOverride()
    .configureOutput({
      writeOut: (text) => host.stdout.write(text),
      writeErr: (text) => host.stderr.write(text),
    });

  const loaders = Object.hasOwn(COMMANDS, args[0]) ? [COMMANDS[args[0]]] : Object.values(COMMANDS);
  for (const command of await Promise.all(loaders.map((load) => load()))) command.register(program, host);

  try {
    await program.parseAsync(args, { from: 'user' });
  } catch (error) {
    if (error instanceof CommanderError) {
      host.setExitCode(error.exitCode === 0 ? ExitCode.ok : ExitCode.badInput);
    } else if (error instanceof InputError || isFileSystemError(error)) {
      host.stderr.write(`waitstate: ${printable(error.message)}\n`);
      host.setExitCode(ExitCode.badInput);
    } else {
      throw error;
    }
  }
}

/** A full disk or a read-only folder is no bug of ours, and Node's message names the file. */
function isFileSystemError(error: unknown): error is Error {
  return error instanceof Error && 'syscall' in error;
}
