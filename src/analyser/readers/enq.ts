import { printable } from '../../isa/ebcdic.js';
import { Cvt, MajorQcb, MinorQcb, Qel } from '../../layouts/index.js';
import type { View } from '../../layouts/index.js';
import { listReader } from '../analysis.js';
import { link, Walker } from '../walk.js';
import { readCvt } from './system.js';

export interface EnqRequest {
  readonly address: number;
  readonly asid: number;
  readonly task: number;
  readonly shared: boolean;
  readonly owns: boolean;
  readonly reserve: boolean;
  readonly mustComplete: boolean;
  /** For an ENQ with ECB=, whose task need not be waiting. */
  readonly ecb?: number;
}

export interface EnqResource {
  /** Of its minor QCB. */
  readonly address: number;
  readonly major: string;
  readonly minor: string;
  readonly scope: 'STEP' | 'SYSTEM' | 'SYSTEMS';
  /** In order of arrival, so the owners come first. */
  readonly requests: readonly EnqRequest[];
}

function readResource(walker: Walker, major: string, minor: View<typeof MinorQcb>): EnqResource {
  const requests = walker.chain(Qel, link(MinorQcb, minor, 'firstRequest'), {
    next: 'next',
    check: ({ asid }) => (asid === 0 ? 'it names no address space' : undefined),
    read: ({ address, asid, task, shared, reserve, mustComplete, usesEcb, waiter }) => ({
      address,
      asid,
      task,
      shared,
      reserve,
      mustComplete,
      ecb: usesEcb ? waiter : undefined,
    }),
  });
  // The first request owns the resource, and so does an unbroken run of shared ones from the start.
  const firstExclusive = requests.findIndex(({ shared }) => !shared);
  const owners = firstExclusive < 0 ? requests.length : Math.max(firstExclusive, 1);
  return {
    address: minor.address,
    major,
    minor: printable(minor.memory.readBytes(minor.addressOf('name'), minor.nameLength)).trimEnd(),
    scope: minor.step ? 'STEP' : minor.systems ? 'SYSTEMS' : 'SYSTEM',
    requests: requests.map((request, index) => ({ ...request, owns: index < owners })),
  };
}

export const readEnqResources = listReader('The ENQ queues', (analysis): EnqResource[] => {
  const cvt = readCvt(analysis);
  if (!cvt) return [];
  const walker = new Walker(analysis);
  const resourcesOf = (major: View<typeof MajorQcb>): EnqResource[] =>
    walker.chain(MinorQcb, link(MajorQcb, major, 'firstMinor'), {
      next: 'next',
      check: ({ nameLength }) => (nameLength === 0 ? 'it holds no name' : undefined),
      read: (minor) => readResource(walker, major.name, minor),
    });
  return walker.chain(MajorQcb, link(Cvt, cvt, 'firstMajor'), { next: 'next', read: resourcesOf }).flat();
});

export const resourceName = ({ major, minor }: EnqResource): string => `ENQ ${major}/${minor}`;
