import type { Analysis } from '../analysis.js';
import { CLAIM_READERS } from './claims.js';
import type { ResourceClaim } from './claims.js';
import { unitKey } from './work-unit.js';
import type { WorkUnit } from './work-unit.js';

export interface Claimant extends WorkUnit {
  /** Names the unit in `waits` and `lockouts`. */
  readonly id: string;
  readonly detail?: string;
}

export interface Resource {
  readonly name: string;
  readonly owners: readonly Claimant[];
  readonly waiters: readonly Claimant[];
}

/** One edge of the graph. A resource that nobody owns gives a wait with no owner. */
export interface Wait {
  readonly waiter: Claimant;
  readonly resource: string;
  readonly owner?: Claimant;
}

export interface WaitGraph {
  readonly resources: readonly Resource[];
  readonly waits: readonly Wait[];
  /** Circles of waits, none of which can end before the next. */
  readonly lockouts: readonly (readonly Wait[])[];
}

/** The shortest path of waits from `start` to each unit that it depends on, nearest first. */
export function pathsFrom(waits: readonly Wait[], start: string): Map<string, Wait[]> {
  const outgoing = new Map<string, Wait[]>();
  for (const wait of waits) outgoing.set(wait.waiter.id, [...(outgoing.get(wait.waiter.id) ?? []), wait]);
  const paths = new Map<string, Wait[]>();
  const queue: [string, Wait[]][] = [[start, []]];
  for (const [id, path] of queue) {
    for (const wait of outgoing.get(id) ?? []) {
      if (!wait.owner || paths.has(wait.owner.id)) continue;
      paths.set(wait.owner.id, [...path, wait]);
      queue.push([wait.owner.id, [...path, wait]]);
    }
  }
  return paths;
}

function findLockouts(waits: readonly Wait[]): Wait[][] {
  const lockouts: Wait[][] = [];
  const placed = new Set<string>();
  for (const id of new Set(waits.map(({ waiter }) => waiter.id))) {
    const circle = placed.has(id) ? undefined : pathsFrom(waits, id).get(id);
    if (!circle) continue;
    lockouts.push(circle);
    for (const { waiter } of circle) placed.add(waiter.id);
  }
  return lockouts;
}

export function joinClaims(claims: readonly ResourceClaim[]): WaitGraph {
  const byName = new Map<string, { name: string; owners: Claimant[]; waiters: Claimant[] }>();
  for (const { resource: name, role, unit, detail } of claims) {
    const resource = byName.get(name) ?? { name, owners: [], waiters: [] };
    const list = role === 'owner' ? resource.owners : resource.waiters;
    const id = unitKey(unit);
    if (!list.some((claimant) => claimant.id === id)) list.push({ ...unit, id, detail });
    byName.set(name, resource);
  }
  const resources = [...byName.values()];
  const waits = resources.flatMap(({ name, owners, waiters }) =>
    waiters.flatMap((waiter): Wait[] =>
      owners.length === 0
        ? [{ waiter, resource: name }]
        : owners.map((owner) => ({ waiter, resource: name, owner })),
    ),
  );
  return { resources, waits, lockouts: findLockouts(waits) };
}

/** Who waits for whom, across every kind of resource that the analyser itself knows. */
export function readWaitGraph(analysis: Analysis): WaitGraph {
  return analysis.memo(readWaitGraph, () =>
    joinClaims(
      Object.entries(CLAIM_READERS).flatMap(
        ([name, read]) => analysis.attempt(`Contention for ${name}`, () => read(analysis)) ?? [],
      ),
    ),
  );
}

export function describeWait({ waiter, resource, owner }: Wait): string {
  const isHeld = /^(ENQ|lock|module) /.test(resource) || !/^(a |an |the |I\/O|ECB|page)/.test(resource);
  const from =
    !owner || resource.includes(owner.name)
      ? ''
      : isHeld
        ? `, which is held by ${owner.name}`
        : `, which depends on ${owner.name}`;
  return `${waiter.name} waits for ${resource}${from}`;
}
