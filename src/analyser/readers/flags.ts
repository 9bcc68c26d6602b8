import type { Block, BlockView, Fields } from '../../layouts/index.js';

/** IBM's names for the flags that are on, among those that `wanted` picks by key or by offset. */
export function flagsOn<F extends Fields>(
  block: Block<F>,
  view: BlockView<F>,
  wanted: (key: string, offset: number) => boolean = () => true,
): string[] {
  return Object.entries(block.fields)
    .filter(([key, field]) => field.kind === 'flag' && wanted(key, field.offset) && view[key] === true)
    .map(([, field]) => field.name);
}

/** Picks the flags that lie within one field. */
export const within =
  ({ offset, length }: { offset: number; length: number }) =>
  (_key: string, flagOffset: number): boolean =>
    flagOffset >= offset && flagOffset < offset + length;

export function describeFlag<F extends Fields>(block: Block<F>, name: string): string {
  return Object.values(block.fields).find((field) => field.name === name)?.description ?? '';
}
