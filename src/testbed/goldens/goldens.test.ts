import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { memoryFiles } from '../files.js';
import { decodeGolden, encodeGolden, goldenDifference } from './golden-text.js';
import { ScenarioGoldens } from './scenario-goldens.js';

const BODY = 'job PAY1 runs PAYROLL\n  PAYROLL+1A    WTO "é"\n';
const CLEAN = encodeGolden('history', BODY);

test.each([
  ['CRLF and a byte-order mark', Buffer.from(`\uFEFF${CLEAN.replaceAll('\n', '\r\n')}`)],
  ['UTF-16', Buffer.from(`\uFEFF${CLEAN}`, 'utf16le')],
  ['Latin-1 and a final Ctrl-Z', Buffer.from(`${CLEAN}\x1a`, 'latin1')],
  ['blank lines and no final newline', Buffer.from(`\n${CLEAN.replaceAll('\n', ' \n\n').trimEnd()}`)],
  ['tabs', Buffer.from(CLEAN.replace('1A    ', '1A\t'))],
  ['lower case', Buffer.from(CLEAN.toLowerCase())],
])('a golden with %s still matches, and still notices a change', (_, bytes) => {
  const stored = decodeGolden(bytes, 'g.txt');
  expect(goldenDifference('g.txt', stored, BODY)).toBeUndefined();
  expect(goldenDifference('g.txt', stored, BODY.replace('1A', '1C'))).toMatch(/^\+ +PAYROLL\+1C/im);
});

test('a line more or less at the end is a difference', () => {
  expect(goldenDifference('g.txt', 'A\n', 'A\nB\n')).toBe('--- g.txt\n+++ this run\n@@ -1,1 +1,2 @@\n A\n+B');
  expect(goldenDifference('g.txt', 'A\nB\n', 'A\n')).toContain('\n-B');
});

test('texts that are wholly unlike show their first difference', () => {
  const lines = (word: string): string =>
    Array.from({ length: 5000 }, (_, index) => `${word} ${index}\n`).join('');
  expect(goldenDifference('g.txt', `Same\n${lines('Old')}`, `Same\n${lines('New')}`)).toMatch(
    /@@ -2 \+2 @@.*\n-Old 0\n\+New 0$/,
  );
});

test('the stored sample of format 1 is read, and a later format is refused', () => {
  const path = 'test/fixtures/goldens/format-1/the-total-is-overlaid/history-of-pay1.txt';
  expect(decodeGolden(readFileSync(path), path)).toMatch(/^job PAY1 runs PAYROLL\n/);
  expect(() => decodeGolden(Buffer.from(CLEAN.replace('format 1', 'format 2')), 'g.txt')).toThrow(
    /format 2.*Upgrade/,
  );
});

test('updates wait for the commit, and a second look gets its own file', () => {
  const files = memoryFiles();
  const goldens = new ScenarioGoldens(files, 'golden/f/s', true);
  goldens.check('trace table', 'One\n');
  goldens.check('trace table', 'Two\n');
  expect(files.list('golden/f/s')).toEqual([]);
  goldens.commit();
  expect(files.list('golden/f/s')).toEqual(['trace-table.txt', 'trace-table.2.txt']);
});
