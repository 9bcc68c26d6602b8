import { pswAddress } from '../../isa/psw.js';
import { Ascb, Psa, Srb, Ssrb, Svt } from '../../layouts/index.js';
import { listReader } from '../analysis.js';
import type { Analysis } from '../analysis.js';
import { link, Walker } from '../walk.js';
import type { Link } from '../walk.js';
import { readAddressSpaces, spaceAt } from './address-spaces.js';
import { readCvt } from './system.js';

/** A suspended SRB has an acronym of its own, so the walker must not insist on the usual one. */
const AnySrb = { ...Srb, eyecatcher: undefined };

export interface QueuedSrb {
  readonly address: number;
  /** The field that heads its queue. */
  readonly queue: string;
  readonly asid?: number;
  readonly suspended: boolean;
  /** Where it starts, or goes on. */
  readonly routine: number;
}

export function readSrbQueue(analysis: Analysis, first: Link): QueuedSrb[] {
  return new Walker(analysis).chain(AnySrb, first, {
    next: 'next',
    read: ({ address, acronym, space, entryPoint, memory }) => ({
      address,
      queue: first.holder.field,
      asid: spaceAt(analysis, space)?.asid,
      suspended: acronym === Ssrb.name,
      routine: acronym === Ssrb.name ? pswAddress(Ssrb.at(memory, address).psw) : entryPoint,
    }),
  });
}

/** The SRBs that are waiting to be dispatched. */
export const readReadySrbs = listReader('The SRB queues', (analysis): QueuedSrb[] => {
  if (!readCvt(analysis)) return [];
  const walker = new Walker(analysis);
  const svt = walker.follow(Svt, link(Psa, Psa.at(walker.storage, 0), 'svt'));
  const global = svt
    ? (['globalServiceQueue', 'globalPriorityList', 'localServiceQueue'] as const).map((queue) =>
        link(Svt, svt, queue),
      )
    : [];
  const local = readAddressSpaces(analysis).flatMap(({ address }) =>
    (['localServiceQueue', 'localPriorityList'] as const).map((queue) =>
      link(Ascb, Ascb.at(walker.storage, address), queue),
    ),
  );
  return [...global, ...local].flatMap((first) => readSrbQueue(analysis, first));
});
