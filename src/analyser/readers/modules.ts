import { toAddress } from '../../isa/address.js';
import { hex } from '../../isa/hex.js';
import { Cde, ExtentList, isWithin, storageMap, Tcb } from '../../layouts/index.js';
import type { Analysis } from '../analysis.js';
import { listReader } from '../analysis.js';
import { formatAddress } from '../location.js';
import { link, Walker } from '../walk.js';
import type { Link } from '../walk.js';
import { findSpace } from './address-spaces.js';
import { knownBlocks } from './known-blocks.js';
import { nucleusSection, readCvt } from './system.js';

export interface LoadedModule {
  readonly name: string;
  readonly address: number;
  readonly length: number;
  readonly entry?: number;
  readonly cde?: number;
  readonly useCount?: number;
}

export interface Place {
  readonly address: number;
  readonly module?: string;
  readonly offset?: number;
  /** In the nucleus, and so the supervisor's own code. */
  readonly isSystem: boolean;
  readonly block?: { readonly structure: string; readonly address: number; readonly owner?: string };
  readonly area?: string;
}

function readQueue(walker: Walker, first: Link): LoadedModule[] {
  const modules = walker.chain(Cde, first, {
    next: 'next',
    check: ({ name }) => (/^[\w$#@*]+$/.test(name) ? undefined : 'it holds no name'),
    read: (cde) =>
      cde.minor
        ? undefined
        : walker.read(ExtentList, link(Cde, cde, 'extentsOrMajor'), ({ start, length }) => ({
            name: cde.name,
            address: start,
            length,
            entry: cde.entryPoint,
            cde: cde.address,
            useCount: cde.useCount,
          })),
  });
  return modules.filter((module) => module !== undefined);
}

export const readLinkPackArea = listReader('The link pack area queue', (analysis): LoadedModule[] => {
  const cvt = readCvt(analysis);
  if (!cvt || cvt.linkPackQueue === 0) return [];
  // The CVT points to a word that points to the first CDE, just as a CDE's own first word does.
  const walker = new Walker(analysis);
  return readQueue(walker, link(Cde, Cde.at(walker.storage, cvt.linkPackQueue), 'next'));
});

/** The programs that one address space has loaded for itself. */
export function readJobPackArea(analysis: Analysis, asid?: number): readonly LoadedModule[] {
  return analysis.memo(`job pack area ${asid}`, () => {
    const walker = new Walker(analysis, asid);
    const tasks = findSpace(analysis, asid)?.tasks ?? [];
    const loaded = tasks.flatMap(({ address }) =>
      readQueue(walker, link(Tcb, Tcb.at(walker.storage, address), 'jobPackQueue')),
    );
    return [...loaded, ...(analysis.dump.modules ?? [])];
  });
}

const AREA_NAMES = {
  nucleus: 'the nucleus',
  region: 'the private area',
  lsqa: 'the LSQA',
  csa: 'the CSA',
  sqa: 'the SQA',
} as const;

function areaOf(analysis: Analysis, address: number): string | undefined {
  if (analysis.anchors.cvt === undefined || analysis.dump.kind === 'listing') return undefined;
  const keys = Object.keys(AREA_NAMES) as (keyof typeof AREA_NAMES)[];
  const key = keys.find((name) => isWithin(storageMap[name], address));
  return key ? AREA_NAMES[key] : 'low storage';
}

function moduleAt(
  analysis: Analysis,
  address: number,
  asid?: number,
  time?: bigint,
): LoadedModule | undefined {
  const holds = (module: LoadedModule): boolean =>
    address >= module.address && address < module.address + module.length;
  const past = analysis.history.modules.findLast(
    (module) => time !== undefined && module.time <= time && (module.asid ?? asid) === asid && holds(module),
  );
  return past ?? readJobPackArea(analysis, asid).find(holds) ?? readLinkPackArea(analysis).find(holds);
}

/** What is at a virtual address. With a `time`, the analysis's history may name a module that has since gone. */
export function where(analysis: Analysis, word: number, givenAsid?: number, time?: bigint): Place {
  return analysis.quietly(() => {
    const address = toAddress(word);
    const asid = givenAsid ?? analysis.anchors.currentAsid();
    const section = nucleusSection(analysis, address);
    const module = section ?? moduleAt(analysis, address, asid, time);
    const found = knownBlocks(analysis).findLast(
      (block) =>
        address >= block.address && address < block.address + block.size && (block.asid ?? asid) === asid,
    );
    return {
      address,
      module: module?.name,
      offset: module && address - module.address,
      isSystem: section !== undefined,
      block: found && { structure: found.structure, address: found.address, owner: found.owner },
      area: areaOf(analysis, address),
    };
  });
}

/** `PAYROLL+1A` or `ASCB(PAY1)+80`; otherwise `fallback`, which by default is the address. */
export function formatPlace(
  { address, module, offset = 0, block }: Place,
  fallback = formatAddress(address),
): string {
  const plus = (distance: number): string => (distance === 0 ? '' : `+${hex(distance)}`);
  if (block)
    return `${block.structure}${block.owner ? `(${block.owner})` : ''}${plus(address - block.address)}`;
  return module === undefined ? fallback : `${module}${plus(offset)}`;
}

/** For goldens: no offset in the supervisor's code, and no address that moves when the supervisor changes. */
export function formatStablePlace(place: Place): string {
  if (place.isSystem && !place.block) return place.module ?? '';
  return formatPlace(place, `(${place.area?.replace('the ', '') ?? 'unknown'})`);
}
