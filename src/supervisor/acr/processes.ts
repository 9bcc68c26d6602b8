// During ACR one processor runs two processes in turn: its own, and the one that the failed processor had.
import { AcrSaveArea, Psa, type View } from '../../layouts/index.js';
import type { Context } from '../kernel/context.js';

/** Below this lie the hardware's locations, which stay with the processor. */
const SOFTWARE_PART = Psa.fields.acronym.offset;
const TRANSLATION_REGISTERS = [0, 1];

export function acrSaveArea(context: Context): View<typeof AcrSaveArea> {
  return AcrSaveArea.at(context.memory, context.entry('IEAVACRW'));
}

export function copyPsa({ memory }: Context, from: number, to: number): void {
  memory.writeBytes(to + SOFTWARE_PART, memory.readBytes(from + SOFTWARE_PART, Psa.size - SOFTWARE_PART));
}

/**
 * Exchanges the running process with the one set aside. Its locks, FRR stacks, LCCA and current work
 * all go with the PSA; what names the physical processor does not.
 */
export function switchProcesses(context: Context, finished: boolean): void {
  const { psa, memory, cpu } = context;
  const saved = acrSaveArea(context);
  const { psw, registers, floatingRegisters, controlRegisters, psaCopy } = saved;
  const { physicalProcessor, pcca, pccaReal, channelSet } = psa;
  const incoming = memory.readBytes(psaCopy + SOFTWARE_PART, Psa.size - SOFTWARE_PART);
  copyPsa(context, psa.address, psaCopy);
  Object.assign(saved, context.status, {
    floatingRegisters: Array.from(cpu.fr),
    controlRegisters: Array.from(cpu.cr),
    finished,
  });

  memory.writeBytes(SOFTWARE_PART, incoming);
  Object.assign(psa, { physicalProcessor, pcca, pccaReal, channelSet });
  for (const register of TRANSLATION_REGISTERS) cpu.cr[register] = controlRegisters[register];
  cpu.fr.set(floatingRegisters);
  context.emit({ kind: 'acr', phase: 'switched', failed: saved.failed });
  context.resume({ psw, registers });
}
