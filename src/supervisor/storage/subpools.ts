/** What a subpool's number means. */
export interface SubpoolRules {
  readonly area: 'region' | 'high-private' | 'lsqa' | 'csa' | 'sqa';
  /** Whose end frees it. */
  readonly owner: 'task' | 'step' | 'nobody';
  readonly key: 'task' | 'requester' | number;
  readonly fetchProtected: boolean;
  readonly fixed?: boolean;
}

export const Subpool = {
  user: 0,
  highPrivate: 230,
  csa: 241,
  sqa: 245,
  /** Subpool 0, whatever the requester's key and state. */
  userForSupervisor: 250,
  programs: 251,
  reenterablePrograms: 252,
  lsqa: 255,
} as const;

export const LAST_USER_SUBPOOL = 127;
const SCHEDULER_KEY = 1;

const USER: SubpoolRules = { area: 'region', owner: 'task', key: 'task', fetchProtected: true };
const LSQA: SubpoolRules = { area: 'lsqa', owner: 'nobody', key: 0, fetchProtected: false };
const SQA: SubpoolRules = { area: 'sqa', owner: 'nobody', key: 0, fetchProtected: false };
const CSA: SubpoolRules = { area: 'csa', owner: 'nobody', key: 'requester', fetchProtected: false };
const HIGH: SubpoolRules = { area: 'high-private', owner: 'task', key: 'requester', fetchProtected: false };
const SCHEDULER: SubpoolRules = { ...HIGH, key: SCHEDULER_KEY };

const SYSTEM_SUBPOOLS: Readonly<Record<number, SubpoolRules>> = {
  227: { ...CSA, fetchProtected: true, fixed: true },
  228: { ...CSA, fixed: true },
  229: { ...HIGH, fetchProtected: true },
  230: HIGH,
  231: { ...CSA, fetchProtected: true },
  233: LSQA,
  234: LSQA,
  235: LSQA,
  236: SCHEDULER,
  237: SCHEDULER,
  239: SQA,
  240: USER,
  241: CSA,
  245: SQA,
  250: USER,
  251: { ...USER, owner: 'step' },
  252: { area: 'region', owner: 'step', key: 0, fetchProtected: false },
  253: LSQA,
  254: LSQA,
  255: LSQA,
};

export function subpoolRules(subpool: number): SubpoolRules | undefined {
  return subpool <= LAST_USER_SUBPOOL ? USER : SYSTEM_SUBPOOLS[subpool];
}

/** Subpools 240 and 250 are other names for 0. */
export function canonicalSubpool(subpool: number): number {
  return subpool > LAST_USER_SUBPOOL && subpoolRules(subpool) === USER ? Subpool.user : subpool;
}

export function isCommonSubpool(subpool: number): boolean {
  const area = subpoolRules(subpool)?.area;
  return area === 'csa' || area === 'sqa';
}
