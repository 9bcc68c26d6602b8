import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratchFolder } from '../../cli/cli.fixture.js';
import { writeFileAtomically } from './files.js';

test('a write that fails part of the way leaves the old file whole, and nothing beside it', () => {
  const folder = scratchFolder({ 'golden.txt': 'old' });
  const unwritable = 42 as unknown as string;
  expect(() => writeFileAtomically(join(folder, 'golden.txt'), unwritable)).toThrow();
  expect([readdirSync(folder), readFileSync(join(folder, 'golden.txt'), 'utf8')]).toEqual([
    ['golden.txt'],
    'old',
  ]);
});
