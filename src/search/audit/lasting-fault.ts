import { programCheck } from '../../faults/index.js';
import { pswAddress } from '../../isa/psw.js';
import { ProgramCheck, type Processor } from '../../machine/index.js';
import type { Unsubscribe } from '../../testbed/live-system.js';
import type { Testbed } from '../../testbed/testbed.js';
import { instructionAt, operandAddresses } from '../instruction.js';

/** Enough of an operand to show that it has been repaired. */
const OPERAND_BYTES = 4;

/** All that could make the instruction go differently. Registers 0 to 2 and 13 to 15 are changed by recovery itself. */
function circumstances(cpu: Processor, address: number): string {
  const instruction = instructionAt(cpu, address);
  const memory = cpu.memoryWith({ key: 0 });
  const operands = (instruction ? operandAddresses(cpu, instruction) : []).map((operand) => {
    try {
      return `${operand}=${memory.readBytes(operand, OPERAND_BYTES).join()}`;
    } catch (error) {
      if (error instanceof ProgramCheck) return operand;
      throw error;
    }
  });
  return `${cpu.gr.slice(3, 13).join()} ${operands.join(' ')}`;
}

/**
 * Fails a processor's next instruction as bad data would: now, and again each time that it is tried with the same
 * registers and operands.
 */
export function failLastingly(system: Testbed, processor: number, exception: string): Unsubscribe {
  const first = system.live.processor(processor);
  const address = pswAddress(first.psw);
  const failing = circumstances(first, address);
  system.inject(programCheck(processor, exception));
  return system.live.machine.breakpoints.add(address, (cpu) => {
    if (circumstances(cpu, address) === failing) system.inject(programCheck(cpu.address, exception));
    return false;
  });
}
