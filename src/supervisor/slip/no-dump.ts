// ACTION=NODUMP. An error keeps its sequence number as it percolates, and shares it with errors in its recovery.
import type { Context } from '../kernel/context.js';
import type { ErrorIdentity } from '../logrec/error-id.js';
import { slipHeader } from './traps.js';

export function suppressDumps(context: Context, sequence: number): void {
  const header = slipHeader(context);
  header.undumped = [sequence, ...header.undumped.slice(0, -1)];
}

export function slipForbidsDump(context: Context, id: ErrorIdentity | undefined): boolean {
  if (context.cvt.slipData === 0 || !id?.sequence) return false;
  return slipHeader(context).undumped.includes(id.sequence);
}
