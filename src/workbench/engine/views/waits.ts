import { pathsFrom, type Claimant } from '../../../analyser/contention/wait-graph.js';
import {
  describeState,
  programStatus,
  readWaitGraph,
  taskState,
  type Analysis,
} from '../../../analyser/index.js';
import { findTask } from '../../../analyser/readers/address-spaces.js';
import type { WaitGraph, WaitNode } from '../../protocol/views.js';
import { blockLink, describePlace } from './links.js';

function describeUnit(
  analysis: Analysis,
  { kind, asid, address, processor }: Claimant,
): Pick<WaitNode, 'detail' | 'link'> {
  if (kind === 'device' && address) return { detail: '', link: blockLink('UCB', address, {}) };
  const task =
    kind === 'task' && asid !== undefined && address ? findTask(analysis, asid, address) : undefined;
  if (!task)
    return {
      detail: '',
      link: processor === undefined ? undefined : { view: 'code', target: `CPU(${processor})` },
    };
  const state = taskState(analysis, task);
  const place = programStatus(analysis, task)?.place;
  const doing = state.kind === 'enq' || state.kind === 'lock' ? 'waits' : describeState(state);
  const at = place && describePlace(place);
  return { detail: at ? `${doing}, at ${at}` : doing, link: blockLink('TCB', task.address, { asid }) };
}

/** A root is where the arrows end, or a circle that they never leave. */
export function waitGraph(analysis: Analysis): WaitGraph {
  const { resources, waits } = readWaitGraph(analysis);
  const wanted = resources.filter(({ waiters }) => waiters.length > 0);
  const units = new Map(
    wanted.flatMap(({ owners, waiters }) => [...waiters, ...owners]).map((unit) => [unit.id, unit]),
  );
  const isRoot = (id: string): boolean =>
    !waits.some(({ waiter }) => waiter.id === id) || pathsFrom(waits, id).has(id);
  return {
    nodes: [
      ...[...units.values()].map((unit): WaitNode => ({
        id: unit.id,
        kind: 'work',
        label: unit.name,
        isRoot: isRoot(unit.id),
        ...describeUnit(analysis, unit),
      })),
      ...wanted.map(({ name, owners }): WaitNode => ({
        id: name,
        kind: 'resource',
        label: name,
        detail: owners.length === 0 ? 'nothing in the dump will supply it' : (owners[0].detail ?? ''),
        isRoot: owners.length === 0,
      })),
    ],
    edges: wanted.flatMap(({ name, owners, waiters }) => [
      ...waiters.map(({ id }) => ({ from: id, to: name, label: 'waits for' })),
      ...owners.map(({ id }) => ({
        from: name,
        to: id,
        label: /^(ENQ|lock|module) /.test(name) ? 'held by' : 'depends on',
      })),
    ]),
  };
}
