import { expect, it } from 'vitest';
import { foldRepeats } from './fold-repeats.js';

const fold = (letters: string, hasWrapped = false) =>
  foldRepeats([...letters], hasWrapped).map((line) => line.trim());

it('counts a few repeats, and leaves two alone', () => {
  expect(fold('xababababay')).toEqual(['x', 'a', 'b', '(the 2 entries above come 4 times)', 'a', 'y']);
  expect(fold('xaay')).toEqual([...'xaay']);
});

it('gives the same text wherever a wrapped table cuts an endless pattern', () => {
  const endless = 'abc'.repeat(40);
  expect(fold(endless.slice(1, -1), true)).toEqual(fold(endless.slice(2, 50), true));
});
