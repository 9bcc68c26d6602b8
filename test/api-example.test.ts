// The worked example in docs/api.md. A project of your own imports from 'waitstate'.
import { expect, test } from 'vitest';
import { faults, sourceFile, Testbed } from '../src/index.js';

test('the exit retries whatever the error, and nothing stays held', () => {
  const system = Testbed.ipl({ processors: 2 });
  system.addProgram('PAYROLL', sourceFile('starter/scenarios/payroll.asm'));
  system.submit('PAY1', 'PAYROLL');
  const { processor } = system.runUntil('PAYROLL.UPDATE');
  const before = system.snapshot();

  for (const [fault, abend] of [
    [faults.overlay('PAYROLL.TOTAL', "X'00000000'"), 'S0C7'],
    [faults.programCheck(processor, 'protection'), 'S0C4'],
    [faults.abend(processor, 'U0100'), 'U0100'],
    [faults.machineCheck(processor, 'instruction processing damage'), 'S0F3'],
    [faults.checkStop(processor), 'S0F3'],
  ] as const) {
    system.restore(before);
    system.inject(fault);
    system.settle();

    expect(system.recoveries('PAY1')).toMatchObject([
      { routine: 'PAYROLL.RECOVER', abend, decision: 'retry' },
    ]);
    expect(system.job('PAY1').returnCode).toBe(8);
    expect(system.holdings('PAY1')).toEqual({ resources: [], locks: [], storage: [] });
  }
});

test('the exit copes without an SDWA', () => {
  const system = Testbed.ipl({ processors: 2 });
  system.addProgram('PAYROLL', sourceFile('starter/scenarios/payroll.asm'));
  system.submit('PAY1', 'PAYROLL');
  const { processor } = system.runUntil('PAYROLL.UPDATE');
  system.inject(faults.usePrivateStorageUp('PAY1'));
  system.inject(faults.programCheck(processor, 'data'));
  system.settle();

  expect(system.recoveries('PAY1')).toMatchObject([{ sdwa: null, decision: 'retry' }]);
  expect(system.console).toContain('PAY001E THE TOTAL COULD NOT BE UPDATED');
});
