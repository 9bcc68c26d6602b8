import { hex, hexBytes } from '../isa/hex.js';
import { withoutControls } from './diagnostics.js';
import { generatedText, isGenerated } from './line.js';
import type { Program } from './ordinary/program.js';

export function renderListing(program: Program): string {
  const rows = program.lines.map((line) => {
    const location = line.section ? hex(line.section.origin + line.offset, 6) : '';
    const code = hexBytes(line.code?.subarray(0, 8) ?? new Uint8Array());
    const text = isGenerated(line) ? `+${generatedText(line)}` : ` ${line.statement.text}`;
    return withoutControls(
      `${location.padEnd(6)} ${code.padEnd(26)} ${String(line.number).padStart(5)}${text}`,
    );
  });
  return `${rows.join('\n')}\n`;
}
