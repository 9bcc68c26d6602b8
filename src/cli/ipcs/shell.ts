import { createInterface } from 'node:readline';
import type { Session } from '../../analyser/index.js';
import type { Host } from '../host.js';

const HISTORY_SIZE = 500;

/** Prompts until the input ends or `runLine` returns false. The arrow keys recall lines, and Tab completes. */
export async function runShell(
  host: Host,
  session: Session,
  runLine: (line: string) => boolean,
): Promise<void> {
  const terminal = createInterface({
    input: host.stdin,
    output: host.stdout,
    terminal: true,
    prompt: 'IPCS> ',
    historySize: HISTORY_SIZE,
    removeHistoryDuplicates: true,
    completer: (line: string) => session.complete(line),
  });
  host.stdout.write('HELP lists the subcommands, Tab completes, and END leaves.\n');
  terminal.prompt();
  for await (const line of terminal) {
    if (!runLine(line)) break;
    terminal.prompt();
  }
  terminal.close();
}
