import type { DumpStorage } from '../../dump/index.js';
import { FrrEntry, FrrStack, Psa } from '../../layouts/index.js';
import type { Analysis } from '../analysis.js';
import { formatAddress } from '../location.js';

export interface RecoveryRoutine {
  readonly routine: number;
  readonly inControl: boolean;
  readonly parameters: readonly number[];
}

export interface RecoveryStack {
  readonly name: string;
  readonly address: number;
  readonly isCurrent: boolean;
  /** Newest first, which is the order in which they get control. */
  readonly routines: readonly RecoveryRoutine[];
}

const STACKS = {
  normalStack: 'normal',
  svcStack: 'SVC, I/O and dispatcher',
  machineCheckStack: 'machine check',
  programStack: 'program check',
  externalStack1: 'external 1',
  externalStack2: 'external 2',
  externalStack3: 'external 3',
  restartStack: 'restart',
} as const;

/** Goes by the header's own pointers, so it also reads a copy, such as the one in an IHSA. */
export function readRecoveryRoutines(
  analysis: Analysis,
  storage: DumpStorage,
  address: number,
): RecoveryRoutine[] {
  const { firstEntry, capacity } = FrrStack.constants;
  const { current, empty } = FrrStack.at(storage, address);
  const count = (current - empty) / FrrEntry.size;
  if (!Number.isInteger(count) || count < 0 || count > capacity.value) {
    const message = `FRRSCURR of the FRR stack at ${formatAddress(address)} points to ${formatAddress(current)}, which is none of its entries.`;
    analysis.report({ kind: 'bad-block', message, block: FrrStack.name, address });
    return [];
  }
  return Array.from({ length: count }, (_, index) =>
    FrrEntry.at(storage, address + firstEntry.value + index * FrrEntry.size),
  )
    .map(({ routine, inControl, parameters }) => ({ routine: routine & ~1, inControl, parameters }))
    .reverse();
}

export function readRecoveryStacks(analysis: Analysis, processor: number): RecoveryStack[] {
  const storage = analysis.storage({ processor });
  const psa = Psa.at(storage, 0);
  const read = (field: keyof typeof STACKS): RecoveryStack[] => {
    const address = psa[field];
    if (address === 0) return [];
    return [
      {
        name: STACKS[field],
        address,
        isCurrent: address === psa.currentStack,
        routines: readRecoveryRoutines(analysis, storage, address),
      },
    ];
  };
  return (Object.keys(STACKS) as (keyof typeof STACKS)[]).flatMap(
    (field) => analysis.attempt(`An FRR stack of CPU ${processor}`, () => read(field)) ?? [],
  );
}
