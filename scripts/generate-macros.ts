import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';

const folder = join(import.meta.dirname, '../src/assembler/macros');

const sources = readdirSync(folder, { recursive: true, encoding: 'utf8' })
  .filter((path) => path.endsWith('.mac'))
  .sort()
  .map((path) => [basename(path, '.mac').toUpperCase(), readFileSync(join(folder, path), 'utf8')]);

writeFileSync(
  join(folder, 'sources.generated.ts'),
  `// Written by scripts/generate-macros.ts.
export const MACRO_SOURCES: ReadonlyMap<string, string> = new Map(${JSON.stringify(sources, null, 2)});
`,
);
