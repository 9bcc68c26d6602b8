import { ProgramCode } from '../../isa/program-codes.js';
import { isEnabled, pswAddress } from '../../isa/psw.js';
import { FrrStack, Psa } from '../../layouts/index.js';
import type { Context } from '../kernel/context.js';
import { resetFrrStack } from '../kernel/frr-stack.js';
import { holdsSpinLock } from '../locks/held.js';
import { takePerEvent } from '../slip/per-event.js';
import { trace } from '../trace/trace.js';
import { pushFrame, topFrame } from './frame.js';

/** Condition code 0, with the address in R1, for a page fault by code that is allowed one. */
export function enterProgramHandler(context: Context): void {
  const { psa, gr } = context;
  if (psa.programCode & ProgramCode.perEvent && takePerEvent(context)) return;
  const { programOldPsw: psw, programCode: code, translationAddress } = psa;
  const recursive = psa.inProgramHandler;
  pushFrame(context, psw);
  psa.programCheckPsw = psw;
  psa.inProgramHandler = true;
  psa.currentStack = psa.programStack;
  // The FRRs of a handler that has itself failed are about to be needed.
  if (!recursive) resetFrrStack(FrrStack.at(context.memory, psa.programStack));
  Psa.at(context.realMemory, 0).cvt = context.entry('IEACVT');

  // If tracing is what failed, tracing this too would loop before recovery had a chance.
  if (!recursive) {
    trace(context, 'program', {
      psw,
      code,
      words: [gr[15], translationAddress, gr[1]],
      length: psa.programLength,
    });
  }
  const isPageFault = code === ProgramCode.pageTranslation && isEnabled(psw) && !holdsSpinLock(context);
  if (isPageFault) gr[1] = context.memory.read32(psa.addressOf('translationAddress'));
  context.setConditionCode(isPageFault ? 0 : 1);
}

export function noteProgramCheck(context: Context): void {
  const { programCode: code, programLength: length } = context.psa;
  context.emit({ kind: 'program-check', code, at: pswAddress(topFrame(context).psw), length });
}
