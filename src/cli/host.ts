import type { Readable, Writable } from 'node:stream';

/** All that a command may know of the process around it, so that tests can run commands in their own. */
export interface Host {
  readonly cwd: string;
  readonly stdin: Readable & { readonly isTTY?: boolean };
  readonly stdout: Writable & { readonly isTTY?: boolean };
  readonly stderr: Writable & { readonly isTTY?: boolean };
  readonly env: Readonly<Record<string, string | undefined>>;
  setExitCode(code: number): void;
}

export const ExitCode = {
  ok: 0,
  /** A scenario failed, a job did not end with 0, or something was found. */
  failed: 1,
  badInput: 2,
} as const;
