import { expect, it } from 'vitest';
import { layOut } from './graph-layout.js';

function cells(...arrows: string[]) {
  const edges = arrows.map(([from, to]) => ({ from, to, label: '' }));
  const nodes = [...new Set(arrows.join(''))].map((id) => ({
    id,
    kind: 'work' as const,
    label: id,
    detail: '',
    isRoot: false,
  }));
  return Object.fromEntries(
    [...layOut({ nodes, edges })].map(([id, { row, column }]) => [id, `${row},${column}`]),
  );
}

it('puts a victim above the circle that it waits behind', () => {
  expect(cells('AB', 'BA', 'VA')).toEqual({ V: '0,0', A: '1,0', B: '2,0' });
});

it('puts those that wait for one thing side by side, and that thing below the lowest of them', () => {
  const { A, B, C, R } = cells('AR', 'BC', 'CR');
  expect([[A, B].sort(), C[0], R[0]]).toEqual([['0,0', '0,1'], '1', '2']);
});
