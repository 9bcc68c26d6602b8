import { expect, test } from 'vitest';
import { DATA, machineWith, Stop } from './machine.fixture.js';

test('two processors count in parallel', () => {
  // LA 3,1000; loop: AR 4,3; BCT 3,loop; SVC 7
  const machine = machineWith('413003E8 1A43 4630C004 0A07', { processors: 2 });
  expect(machine.run().reason).toBe('idle');
  for (const cpu of machine.processors) {
    expect(cpu.gr[4]).toBe(500500);
    expect(cpu.psw.low).toBe(Stop.svc);
  }
  expect(machine.now).toBeGreaterThanOrEqual(2002);
  expect(machine.now).toBeLessThan(2400);
  expect(machine.storage.read32(DATA)).toBe(0);
});
