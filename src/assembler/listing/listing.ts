import { withoutControls } from '../diagnostics.js';
import type { ObjectModule } from '../object/object-module.js';
import type { Program } from '../ordinary/program.js';
import { crossReference, diagnosticSummary, externalSymbols, relocationDictionary } from './dictionaries.js';
import { sourceRows } from './source-rows.js';

/** The parts of an Assembler XF listing, in its order and columns, without page breaks. */
export function renderListing(program: Program, module: ObjectModule): string {
  const parts = [
    externalSymbols(module),
    sourceRows(program),
    relocationDictionary(module),
    crossReference(program),
    diagnosticSummary(program.diagnostics),
  ];
  return parts
    .filter((rows) => rows.length > 0)
    .map((rows) => rows.map((row) => `${withoutControls(row).trimEnd()}\n`).join(''))
    .join('\n');
}
