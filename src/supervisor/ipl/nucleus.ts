import type { LoadModule } from '../../assembler/index.js';
import { bytesFromHex } from '../../isa/hex.js';
import type { Machine } from '../../machine/index.js';
import { nucleusImage } from './nucleus.generated.js';

/** Where IPL put the nucleus: a fact of the residence volume, and so part of every snapshot. */
export const NUCLEUS_ORIGIN = 'SYS1.NUCLEUS';

const offsets = new Map(
  [...nucleusImage.sections, ...nucleusImage.entries].map(({ name, offset }) => [name, offset]),
);

/** The nucleus without its source lines, which `nucleus-source.generated.ts` holds. */
export const nucleus: LoadModule = { ...nucleusImage, text: bytesFromHex(nucleusImage.text), lines: [] };

export function nucleusOrigin(machine: Machine): number {
  return machine.media.get<number>(NUCLEUS_ORIGIN) ?? 0;
}

export function nucleusAddress(machine: Machine, name: string): number {
  const offset = offsets.get(name);
  if (offset === undefined) throw new Error(`The nucleus has no CSECT or ENTRY called ${name}`);
  return nucleusOrigin(machine) + offset;
}
