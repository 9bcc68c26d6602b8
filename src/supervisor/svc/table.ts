import { SvcEntry, type View } from '../../layouts/index.js';
import type { SvcDefinition } from '../kernel/component.js';
import type { Context } from '../kernel/context.js';

export const SVC_COUNT = 256;
const { type1, type2, type3 } = SvcEntry.constants;
const TYPE_BITS = { 1: type1.value, 2: type2.value, 3: type3.value };

export function svcEntry(context: Context, number: number): View<typeof SvcEntry> {
  return SvcEntry.at(context.memory, context.entry('SVCTABLE') + (number % SVC_COUNT) * SvcEntry.size);
}

export function isType1(entry: View<typeof SvcEntry>): boolean {
  return (entry.attributes & type3.value) === type1.value;
}

export function installSvc(
  context: Context,
  { number, type, authorized }: Omit<SvcDefinition, 'entry'>,
  address: number,
): void {
  const entry = svcEntry(context, number);
  entry.entryPoint = address;
  entry.attributes = TYPE_BITS[type];
  entry.authorizedOnly = authorized ?? false;
  entry.needsLocal = type === 1;
}
