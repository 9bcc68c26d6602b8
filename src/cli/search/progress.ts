import { SingleBar } from 'cli-progress';
import type { Host } from '../host.js';

/** A short search shows nothing. */
const QUIET_MILLISECONDS = { terminal: 500, log: 10_000 };

export interface Progress {
  update(done: number, found: number): void;
  stop(): void;
}

/** A bar on a terminal, and a line now and then in a log. */
export function showProgress(total: number, stream: Host['stderr']): Progress {
  const bar = new SingleBar({
    stream,
    format: '{bar} {value}/{total}, {found} found, {eta_formatted} to go',
    barsize: 30,
    etaBuffer: 200,
    clearOnComplete: true,
    noTTYOutput: true,
    notTTYSchedule: QUIET_MILLISECONDS.log,
  });
  const showAt = performance.now() + (stream.isTTY ? QUIET_MILLISECONDS.terminal : QUIET_MILLISECONDS.log);
  let isShown = false;
  return {
    update(done, found) {
      if (isShown) bar.update(done, { found });
      else if ((isShown = performance.now() >= showAt)) bar.start(total, done, { found });
    },
    stop: () => bar.stop(),
  };
}
