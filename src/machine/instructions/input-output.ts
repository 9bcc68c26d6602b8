import type { IoInstruction } from '../io/index.js';
import { based, type Handler, type Handlers } from './operands.js';

function handler(instruction: IoInstruction): Handler {
  return (cpu, word) => {
    cpu.conditionCode = cpu.machine.channels.execute(instruction, cpu, based(cpu, word) & 0xffff);
    cpu.machine.disturb();
  };
}

const MNEMONICS = ['SIO', 'SIOF', 'TIO', 'CLRIO', 'HIO', 'HDV', 'TCH', 'CLRCH', 'STIDC'] as const;

export const inputOutput: Handlers = Object.fromEntries(MNEMONICS.map((name) => [name, handler(name)]));
