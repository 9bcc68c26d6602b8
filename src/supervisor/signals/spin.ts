import { hasSpinReply } from '../console/disabled-console.js';
import { systemParameters } from '../ipl/parameters.js';
import type { Context } from '../kernel/context.js';
import { clockUnits, MICROSECONDS_PER_SECOND } from '../timer/clock.js';

const SpinState = { going: 0, otherProcessorFailed: 1, tooLong: 2 } as const;

export function beginSpin({ kernelPsa, cpu }: Context): void {
  kernelPsa.spinning = true;
  kernelPsa.spinReported = false;
  kernelPsa.spinStart = cpu.timeOfDay();
  kernelPsa.controlBeforeWindow = cpu.cr[0];
}

/** Also for whoever abandons a spin, which may be inside its window. It does nothing if there is none. */
export function endSpin(context: Context): void {
  const { kernelPsa, cpu } = context;
  if (!kernelPsa.spinning) return;
  kernelPsa.spinning = false;
  cpu.cr[0] = kernelPsa.controlBeforeWindow;
  context.lcca.spin = 0;
}

export function testSpin(context: Context): void {
  const { kernelPsa, cpu } = context;
  const limit = clockUnits(systemParameters(cpu.machine).spinLimitSeconds * MICROSECONDS_PER_SECOND);
  if (context.lcca.acrInProgress) return context.setConditionCode(SpinState.otherProcessorFailed);
  if (kernelPsa.spinReported && hasSpinReply(context)) return context.setConditionCode(SpinState.tooLong);
  if (kernelPsa.spinReported || cpu.timeOfDay() - kernelPsa.spinStart < limit) {
    return context.setConditionCode(SpinState.going);
  }
  kernelPsa.spinReported = true;
  context.setConditionCode(SpinState.tooLong);
}
