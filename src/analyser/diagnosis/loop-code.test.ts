import { expect, it } from 'vitest';
import { absoluteStorage } from '../../dump/index.js';
import { imageOf } from '../image.fixture.js';
import { readLoop } from './loop-code.js';

function loopIn(statements: string, registers: Record<number, number> = {}) {
  const { dump, at } = imageOf(`${statements}\n BR 14\nFLAG DC X'00'`);
  const gr = Array.from({ length: 16 }, (_, number) => registers[number] ?? 0);
  return { at, loop: readLoop(absoluteStorage(dump), at.HERE, gr) };
}

it('finds no loop in straight code, or in code before a loop', () => {
  expect(loopIn('HERE LR 1,2\n LR 2,3').loop).toBeUndefined();
  expect(loopIn('HERE LR 1,2\nTOP B TOP').loop).toBeUndefined();
});

it('sees that no branch leads out, though one skips within', () => {
  const { loop, at } = loopIn(' LR 1,1\nTOP LTR 1,1\n BZ SKIP\nHERE AR 1,2\nSKIP B TOP');
  expect(loop).toMatchObject({ start: at.TOP, end: at.SKIP, instructions: 4, endless: true });
});

it('reads the count, of which zero is the longest', () => {
  expect(loopIn('HERE AR 1,2\n BCT 5,HERE', { 5: 9 }).loop).toMatchObject({
    isCounted: true,
    count: { register: 5, remaining: 9 },
  });
  expect(loopIn('HERE BCT 5,HERE').loop?.count?.remaining).toBe(2 ** 32);
  expect(loopIn('HERE BXLE 1,2,HERE', { 1: 8, 2: 4, 3: 48 }).loop?.count?.remaining).toBe(10);
});

it('does not take a finished inner count for a runaway', () => {
  const nested = 'HERE LA 4,10\nINNER BCT 4,INNER\n BCT 5,HERE';
  expect(loopIn(nested, { 5: 3 }).loop?.count).toMatchObject({ register: 5, remaining: 3 });
  expect(loopIn(nested, { 4: 0xffffff00, 5: 3 }).loop?.count?.register).toBe(4);
});

it('sees a loop that only polls', () => {
  const { loop, at } = loopIn('HERE TM FLAG,1\n BZ HERE');
  expect(loop).toMatchObject({ endless: false, isCounted: false, polls: at.FLAG });
  expect(loopIn('HERE XI FLAG,2\n TM FLAG,1\n BZ HERE').loop?.polls).toBeUndefined();
});
