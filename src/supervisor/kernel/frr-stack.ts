import { FrrEntry, FrrStack, type FrrStackView } from '../../layouts/index.js';
import type { Memory } from '../../isa/memory.js';
import type { Context } from './context.js';

const { firstEntry, capacity } = FrrStack.constants;
const NO_ERROR_IN_PROGRESS = new Uint8Array(0);

export function currentFrrStack(context: Context): FrrStackView {
  return FrrStack.at(context.memory, context.psa.currentStack);
}

export function normalFrrStack(context: Context): FrrStackView {
  return FrrStack.at(context.memory, context.psa.normalStack);
}

export function hasFrr(stack: FrrStackView): boolean {
  return stack.current !== stack.empty;
}

/** Empties a stack and rebuilds its header. `address` is where its own processor sees it. */
export function resetFrrStack(stack: FrrStackView, address = stack.address): void {
  const empty = address + firstEntry.value - FrrEntry.size;
  stack.empty = empty;
  stack.current = empty;
  stack.last = empty + capacity.value * FrrEntry.size;
  stack.entryLength = FrrEntry.size;
  stack.rtmWorkArea = NO_ERROR_IN_PROGRESS;
}

export function pushFrr(stack: FrrStackView, routine: number): void {
  stack.current += FrrEntry.size;
  FrrEntry.initialise(stack.memory, stack.current).routine = routine;
}

export function copyFrrStack(memory: Memory, from: number, to: number): void {
  memory.writeBytes(to, memory.readBytes(from, FrrStack.size));
}
