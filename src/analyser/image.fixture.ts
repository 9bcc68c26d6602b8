import { assemble, formatDiagnostic, link, relocate } from '../assembler/index.js';
import { createImageDump } from '../dump/index.js';
import type { Dump } from '../dump/index.js';

/** Storage from address 0, made from assembler statements, with the address of each label. */
export function imageOf(statements: string): { dump: Dump; at: Record<string, number> } {
  const assembly = assemble(`IMAGE CSECT\n USING IMAGE,0\n${statements.replace(/^\n/, '')}\n END\n`);
  if (assembly.severity > 4) throw new Error(assembly.diagnostics.map(formatDiagnostic).join('\n'));
  const module = link([assembly.module], { name: 'IMAGE' });
  const at = Object.fromEntries(module.labels.map(({ name, offset }) => [name, offset]));
  return { dump: createImageDump(relocate(module, 0)), at };
}
