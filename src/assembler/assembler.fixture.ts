import { hexBytes } from '../isa/hex.js';
import { assemble, formatDiagnostic, link } from './index.js';
import type { AssembleOptions, Assembly, MacroLibrary } from './index.js';

/**
 * Assembles statements, separated by ";" or line ends, as the section T with base register 12.
 * Any text before "%%" goes ahead of the section: that is where macro definitions belong.
 */
export function assembleBrief(brief: string, options?: AssembleOptions): Assembly {
  const [body, prologue] = brief.split('%%').reverse();
  const source = [...(prologue ? [prologue] : []), 'T CSECT', ' USING *,12', body, ' END\n'].join('\n');
  return assemble(source.replaceAll(';', '\n'), options);
}

/** The bytes of a clean assembly, linked at address 0, in hex. */
export function codeOf({ diagnostics, severity, module }: Assembly): string {
  if (severity > 0) throw new Error(diagnostics.map(formatDiagnostic).join('\n'));
  const { text, sections } = link([module], { name: 'T' });
  return hexBytes(text.subarray(0, Math.max(...sections.map(({ offset, length }) => offset + length))));
}

export function code(brief: string, options?: AssembleOptions): string {
  return codeOf(assembleBrief(brief, options));
}

export function libraryOf(members: Record<string, string>): MacroLibrary {
  return (name) =>
    name in members ? { source: members[name].replaceAll(';', '\n'), fileName: `${name}.mac` } : undefined;
}
