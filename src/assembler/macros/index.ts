import { allBlocks } from '../../layouts/index.js';
import type { MacroLibrary } from '../source/library.js';
import { mappingMacro } from './mappings.js';
import { MACRO_SOURCES } from './sources.generated.js';
import { hexTerm } from './statement.js';

/** What each name in a layout stands for: a flag's mask, a field's offset or a constant's value. */
const layoutValues = new Map(
  allBlocks.flatMap(({ fields, constants }) => [
    ...Object.values(fields).map(({ name, mask, offset }) => [name, mask ?? offset] as const),
    ...Object.values(constants).map(({ name, value }) => [name, value] as const),
  ]),
);

/**
 * A macro's source writes {PSACSTK} for that field's offset. So the offsets live only in the
 * layouts, and a program need not include a mapping macro just because a macro that it calls does.
 */
function withLayoutValues(source: string): string {
  return source.replace(/\{(\w+)\}/g, (_, name: string) => {
    const value = layoutValues.get(name);
    if (value === undefined) throw new Error(`No layout declares ${name}`);
    return hexTerm(value);
  });
}

function findMacro(name: string): ReturnType<MacroLibrary> {
  const written = MACRO_SOURCES.get(name);
  const source = written === undefined ? mappingMacro(name) : withLayoutValues(written);
  return source === undefined ? undefined : { source, fileName: `(built-in macro ${name})` };
}

const found = new Map<string, NonNullable<ReturnType<MacroLibrary>>>();

/** The macros that every assembly can use: the *.mac files here, and a mapping for every layout. */
export const builtInMacros: MacroLibrary = (name) => {
  const member = found.get(name) ?? findMacro(name);
  if (member) found.set(name, member);
  return member;
};
