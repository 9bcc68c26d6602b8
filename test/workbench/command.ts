import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';

const BIN = fileURLToPath(new URL('../../bin/waitstate.js', import.meta.url));

/** Runs the built command. Throws unless it exits with 0. */
export function waitstate(cwd: string, ...args: string[]): string {
  return execFileSync(process.execPath, [BIN, ...args], { cwd, encoding: 'utf8', stdio: 'pipe' });
}

/** Starts `waitstate serve` on a free port. */
export async function startServer(): Promise<{ url: string; stop(): void }> {
  const server = spawn(process.execPath, [BIN, 'serve', '--port', '0']);
  const [output] = await Promise.race([once(server.stdout, 'data'), once(server, 'exit')]);
  const url = /http:\S+/.exec(String(output))?.[0];
  if (!url) throw new Error(`waitstate serve did not start: ${server.stderr.read()}`);
  return { url, stop: () => server.kill() };
}
