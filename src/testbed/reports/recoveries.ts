import type { EventOf } from '../event-log.js';
import { abendName } from '../../supervisor/index.js';
import type { LiveSystem } from '../live-system.js';
import { replayEvents } from './job-events.js';
import { labelledName, labelsOf, type NamedAddress } from './symbols.js';

/** One entry to a recovery routine. */
export interface Recovery {
  readonly job: string;
  readonly processor: number;
  readonly type: EventOf<'recovery-entered'>['type'];
  /** `PAYROLL.RECOVER`, or the bare module for one of the supervisor's own. */
  readonly routine: string;
  /** Every name that its entry point goes by. */
  readonly names: readonly string[];
  readonly isSystem: boolean;
  /** The latest abend of the work that it protects, such as `S0C7`. */
  readonly abend?: string;
  /** The SDWA as the routine found it. Null when there was none. */
  readonly sdwa: Uint8Array | null;
  /** Undefined until it returns. `failed` means that it abended itself. */
  readonly decision?: EventOf<'recovery-decided'>['decision'];
  /** Every name of the place where it asked to go on, the best first. */
  readonly retryAt?: readonly string[];
}

function namesOf(address: NamedAddress | undefined): string[] {
  const labels = address ? labelsOf(address).map((label) => `${address.module}.${label}`) : [];
  return [...new Set([labelledName(address), ...labels])];
}

export function recoveriesOf(live: LiveSystem, job: string | undefined): Recovery[] {
  const entries: { recovery: Recovery; asid: number; task: number; address: number }[] = [];
  const abends = new Map<string, string>();
  replayEvents(live, job, (event, symbols) => {
    const { asid, task } = event;
    if (event.kind === 'abend') {
      abends.set(`${asid} ${task}`, abendName(event.completionCode));
    } else if (event.kind === 'recovery-entered') {
      const { type, sdwa, processor, routine: address } = event;
      const at = symbols.at(address, asid);
      const names = namesOf(at);
      const abend = type === 'SPIE' ? undefined : abends.get(`${asid} ${task}`);
      const recovery = {
        job: event.job,
        processor,
        type,
        routine: names[0],
        names,
        isSystem: at?.isSystem ?? false,
        abend,
        sdwa,
      };
      entries.push({ recovery, asid, task, address });
    } else if (event.kind === 'recovery-decided') {
      const { decision, retryAddress, routine } = event;
      const entry = entries.findLast(
        (each) =>
          each.asid === asid && each.task === task && each.address === routine && !each.recovery.decision,
      );
      const retryAt = retryAddress === undefined ? undefined : namesOf(symbols.at(retryAddress, asid));
      if (entry) entry.recovery = { ...entry.recovery, decision, retryAt };
    }
  });
  return entries.map(({ recovery }) => recovery);
}

export function describeRecovery({ type, routine, abend, sdwa, decision, retryAt }: Recovery): string {
  const outcomes = {
    retry: `retried${retryAt ? ` at ${retryAt[0]}` : ''}`,
    percolate: 'percolated',
    failed: 'failed',
  };
  const circumstances = `${abend ? ` for ${abend}` : ''}${sdwa || type === 'SPIE' ? '' : ' with no SDWA'}`;
  return `${type} ${routine}${circumstances}: ${decision ? outcomes[decision] : 'has not returned'}`;
}
