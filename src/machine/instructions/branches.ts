import { ADDRESS_MASK } from '../../isa/address.js';
import type { Processor } from '../processor.js';
import { based, indexed, r1, r2, type Handlers } from './operands.js';

export function branch(cpu: Processor, target: number): void {
  cpu.instructionAddress = target & ADDRESS_MASK;
  cpu.recorder.hasBranched = true;
}

const isSelected = (cpu: Processor, word: number): boolean => (r1(word) & (8 >>> cpu.conditionCode)) !== 0;

/** BAL and BALR save the right half of a BC-mode PSW, in either mode. */
function linkInformation(cpu: Processor): number {
  return (
    (cpu.instructionLength << 29) |
    (cpu.conditionCode << 28) |
    (cpu.programMask << 24) |
    cpu.instructionAddress
  );
}

function linkAndBranch(cpu: Processor, word: number, link: number, target: number | undefined): void {
  cpu.r[r1(word)] = link;
  if (target !== undefined) branch(cpu, target);
}

/** Register 0 as a branch address means that there is no branch. */
const registerTarget = (cpu: Processor, word: number): number | undefined =>
  r2(word) === 0 ? undefined : cpu.r[r2(word)];

function countAndBranch(cpu: Processor, word: number, target: number | undefined): void {
  const count = (cpu.r[r1(word)] - 1) | 0;
  cpu.r[r1(word)] = count;
  if (count !== 0 && target !== undefined) branch(cpu, target);
}

function stepAndBranch(cpu: Processor, word: number, whenHigh: boolean): void {
  const { r } = cpu;
  const target = based(cpu, word);
  const limit = r[r2(word) | 1];
  const sum = (r[r1(word)] + r[r2(word)]) | 0;
  r[r1(word)] = sum;
  if (sum > limit === whenHigh) branch(cpu, target);
}

export const branches: Handlers = {
  BC(cpu, word) {
    if (isSelected(cpu, word)) branch(cpu, indexed(cpu, word));
  },
  BCR(cpu, word) {
    if (isSelected(cpu, word) && r2(word) !== 0) branch(cpu, cpu.r[r2(word)]);
  },
  BAL: (cpu, word) => linkAndBranch(cpu, word, linkInformation(cpu), indexed(cpu, word)),
  BALR: (cpu, word) => linkAndBranch(cpu, word, linkInformation(cpu), registerTarget(cpu, word)),
  BAS: (cpu, word) => linkAndBranch(cpu, word, cpu.instructionAddress, indexed(cpu, word)),
  BASR: (cpu, word) => linkAndBranch(cpu, word, cpu.instructionAddress, registerTarget(cpu, word)),
  BCT: (cpu, word) => countAndBranch(cpu, word, indexed(cpu, word)),
  BCTR: (cpu, word) => countAndBranch(cpu, word, registerTarget(cpu, word)),
  BXH: (cpu, word) => stepAndBranch(cpu, word, true),
  BXLE: (cpu, word) => stepAndBranch(cpu, word, false),
};
