// Supervisor code that the hardware has hit before it could set up an FRR, and before it had done anything.
import { pswAddress } from '../../isa/psw.js';
import { IoPsa, isWithin, Srb, storageMap } from '../../layouts/index.js';
import { supervisorPsw, type Context } from '../kernel/context.js';
import type { Failure } from './failure.js';

/** The old PSW and the interruption's data are still in the PSA, so the handler can simply begin. */
export function isInterruptionUntouched(context: Context, { psw }: Failure): boolean {
  return ['IEAVEIO', 'IEAVEEXT'].some((handler) => context.entry(handler) === pswAddress(psw));
}

function isNewSystemSrb({ lcca, kernelPsa, memory }: Context, { psw, registers }: Failure): boolean {
  const address = pswAddress(psw);
  if (!lcca.srbMode || !isWithin(storageMap.nucleus, address) || registers[0] !== kernelPsa.srb) return false;
  return Srb.at(memory, kernelPsa.srb).entryPoint === address;
}

/** False if the code is of no such kind. Otherwise an I/O interruption, or the system's own SRB, would be lost. */
export function startAgain(context: Context, failure: Failure): boolean {
  const { psa, memory } = context;
  if (psa.inIoHandler && psa.currentStack === psa.svcStack && IoPsa.at(memory, 0).hasUntakenStatus) {
    context.cpu.psw = supervisorPsw(context.entry('IEAVEIOR'), false);
    return true;
  }
  if (!isNewSystemSrb(context, failure)) return false;
  context.resume(failure);
  return true;
}
