/** Addresses named `at` and `caller` point just past the instruction, as an old PSW or R14 does. */
export type KernelEvent =
  | { kind: 'dispatch'; work: 'task' | 'locked-task' | 'srb' | 'suspended-srb' | 'wait'; at: number }
  | { kind: 'srb-ended' }
  | { kind: 'svc'; number: number; at: number; r0: number; r1: number; r15: number }
  | { kind: 'svc-return'; number: number; at: number; r0: number; r1: number; r15: number }
  | { kind: 'unsupported-service'; service: string; at: number }
  | { kind: 'program-check'; code: number; at: number; length: number }
  | { kind: 'page-fault'; address: number; at: number }
  | { kind: 'paging'; action: 'page-in' | 'page-out'; address: number }
  | { kind: 'swap'; action: 'in' | 'out'; name: string }
  | {
      kind: 'lock';
      action: 'obtained' | 'released' | 'spinning' | 'suspended' | 'refused';
      lock: string;
      lockword: number;
      caller: number;
    }
  | { kind: 'signal'; order: 'external-call' | 'emergency-signal'; to: number }
  | { kind: 'wait'; ecbs: number[]; count: number }
  | { kind: 'post'; ecb: number; code: number; woke: boolean }
  | {
      kind: 'storage';
      action: 'obtained' | 'freed';
      subpool: number;
      address: number;
      length: number;
      caller: number;
    }
  | {
      kind: 'enq';
      action: 'obtained' | 'waiting' | 'released';
      /** The requester, which is not the current job when a DEQ hands the resource on. */
      requester: { job: string; task: number };
      major: string;
      minor: string;
      shared: boolean;
    }
  | { kind: 'timer-expired'; asid: number }
  | { kind: 'program-loaded'; name: string; address: number; length: number; common: boolean }
  | { kind: 'program-deleted'; name: string; address: number }
  | { kind: 'job-started'; name: string; program: string; stepTask: number }
  | { kind: 'job-ended'; name: string; returnCode: number | null; abend: string | null };
