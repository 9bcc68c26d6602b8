import type { WaitGraph } from '../../protocol/views.js';

export interface Cell {
  readonly row: number;
  readonly column: number;
}

/**
 * Puts each node below all that wait for it, so that victims are at the top and roots at the bottom.
 * The edge that closes a circle is the only kind that leads upwards.
 */
export function layOut({ nodes, edges }: WaitGraph): Map<string, Cell> {
  const next = (id: string): string[] => edges.filter(({ from }) => from === id).map(({ to }) => to);
  const isAwaited = (id: string): boolean => edges.some(({ to }) => to === id);
  const seen = new Set<string>();
  const order: string[] = [];
  const visit = (id: string): void => {
    if (seen.has(id)) return;
    seen.add(id);
    next(id).forEach(visit);
    order.unshift(id);
  };
  const ids = nodes.map(({ id }) => id);
  [...ids.filter((id) => !isAwaited(id)), ...ids].forEach(visit);

  const cells = new Map<string, Cell>();
  const taken = new Set<string>();
  for (const id of order) {
    const above = edges.flatMap(({ from, to }) => (to === id ? (cells.get(from) ?? []) : []));
    const row = Math.max(-1, ...above.map((cell) => cell.row)) + 1;
    let column = above.length === 0 ? 0 : Math.min(...above.map((cell) => cell.column));
    while (taken.has(`${row} ${column}`)) column++;
    taken.add(`${row} ${column}`);
    cells.set(id, { row, column });
  }
  return cells;
}
