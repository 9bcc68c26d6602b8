import type { Analysis } from '../analysis.js';
import type { Damage } from '../damage.js';

/** Symbolic text has no clock value, and no address that moves when the supervisor changes. Raw text is hex. */
export type GoldenForm = 'symbolic' | 'raw';

function damageLine({ kind, block, holder }: Damage): string {
  if (kind === 'absent') return 'Some storage is not in the dump';
  if (!holder) return `A damaged ${block}`;
  return kind === 'cycle'
    ? `${holder.field} makes a chain circular`
    : `${holder.field} points to no sound ${block}`;
}

/** Joins a golden's lines, and ends it with any damage that was met, told without addresses. */
export function document(analysis: Analysis, lines: () => readonly string[]): string {
  const { value, damage } = analysis.collect(lines);
  const notes = [...new Set(damage.map(damageLine))].map((line) => `*** ${line}`);
  return [...value, ...notes].map((line) => `${line.trimEnd()}\n`).join('');
}
