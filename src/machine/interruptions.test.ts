import { describe, expect, test } from 'vitest';
import { MACHINE_CHECK_ALL_VALID, MachineCheckBit } from '../isa/machine-check.js';
import { PswBit } from '../isa/psw.js';
import { Assigned, Cr0, Cr14, ExternalCode, SignalOrder, SignalStatus, type Processor } from './index.js';
import { assembled, CODE, DATA, EC, machineWith, runStatements, Stop } from './machine.fixture.js';

const MICROSECOND = 4096n;
const WAITING = { high: EC | PswBit.wait | PswBit.external | PswBit.machineCheck, low: 0 };
const externalCause = ({ realMemory }: Processor) =>
  [0, 2].map((at) => realMemory.read16(Assigned.externalSourceAndCode + at));
const doubleword = ({ realMemory }: Processor, at: number) =>
  Buffer.from(realMemory.readBytes(at, 8)).readBigUInt64BE();

function waitingMachine(cr0: number, options = {}) {
  const machine = machineWith('07FC', options);
  for (const cpu of machine.processors) {
    cpu.cr[0] = cr0;
    cpu.psw = WAITING;
  }
  return machine;
}

describe('timers', () => {
  test('the clock comparator ends an hour of waiting in one step', () => {
    const machine = waitingMachine(Cr0.clockComparator);
    const [cpu] = machine.processors;
    cpu.clockComparator = cpu.timeOfDay() + 3_600_000_000n * MICROSECOND;
    machine.run();
    expect([Math.floor(machine.now), cpu.instructionCount]).toEqual([3_600_000_001, 1]);
    expect(externalCause(cpu)).toEqual([0, ExternalCode.clockComparator]);
  });

  test('the clock starts in 1983 and can be set', () => {
    const cpu = runStatements(`
         STCK  0(11)
         SCK   =XL8'1000000000000000'
         STCK  8(11)`);
    const unixMilliseconds = Number(doubleword(cpu, DATA) / MICROSECOND / 1000n) + Date.UTC(1900, 0);
    expect(new Date(unixMilliseconds).toISOString()).toBe('1983-01-02T09:00:00.000Z');
    expect(doubleword(cpu, DATA + 8)).toBe((1n << 60n) + MICROSECOND);
  });

  test('the CPU timer interrupts a loop as it turns negative, and stands still while stopped', () => {
    const machine = machineWith('07FC');
    const [cpu] = machine.processors;
    cpu.cr[0] = Cr0.cpuTimer;
    cpu.cpuTimer = 100n * MICROSECOND;
    cpu.psw = { high: EC | PswBit.external, low: CODE };
    machine.run({ untilTime: 40 });
    cpu.stop();
    machine.run({ untilTime: 1000 });
    expect(cpu.cpuTimer).toBe(60n * MICROSECOND);
    cpu.start();
    machine.run();
    expect([machine.now, ...externalCause(cpu)]).toEqual([1062, 0, ExternalCode.cpuTimer]);
  });

  test('a timer that CR0 masks leaves the machine idle', () => {
    const machine = waitingMachine(0);
    machine.processors[0].cpuTimer = MICROSECOND;
    expect([machine.run().reason, machine.now]).toEqual(['idle', 0]);
  });

  test('the interval timer loses 256 three hundred times a second, and interrupts as it turns negative', () => {
    const machine = waitingMachine(Cr0.intervalTimer, { hasIntervalTimer: true });
    machine.storage.write32(Assigned.intervalTimer, 299 * 256);
    machine.run({ untilTime: 500_000 });
    expect(machine.storage.read32(Assigned.intervalTimer)).toBe(149 * 256);
    machine.run();
    expect([machine.now, ...externalCause(machine.processors[0])]).toEqual([
      1_000_001,
      0,
      ExternalCode.intervalTimer,
    ]);
  });
});

describe('SIGP', () => {
  /** Processor 0 sends the order to processor 1, which is waiting. */
  function signal(order: number, prepare?: (target: Processor) => void, address = 1) {
    const machine = waitingMachine(Cr0.externalCall | Cr0.emergencySignal, { processors: 2 });
    const [sender, target] = machine.processors;
    machine.storage.writeBytes(CODE, assembled(`         SIGP  2,3,${order}\n         BALR  4,0`));
    sender.gr[3] = address;
    sender.psw = { high: EC, low: CODE };
    prepare?.(target);
    machine.run();
    return { code: (sender.gr[4] >>> 28) & 3, status: sender.gr[2], target };
  }

  test.each([
    [SignalOrder.externalCall, ExternalCode.externalCall],
    [SignalOrder.emergencySignal, ExternalCode.emergencySignal],
  ])('order %i interrupts the target through its own prefix', (order, externalCode) => {
    const { code, target } = signal(order);
    expect([code, target.psw.low]).toEqual([0, Stop.external]);
    expect(target.storage.read32(target.prefix + Assigned.externalSourceAndCode)).toBe(externalCode);
    expect(target.storage.read32(Assigned.externalSourceAndCode)).toBe(0);
  });

  test.each([
    ['sense of a stopped processor', SignalOrder.sense, (cpu: Processor) => cpu.stop(), SignalStatus.stopped],
    [
      'restart of a dead one',
      SignalOrder.restart,
      (cpu: Processor) => cpu.checkStop(),
      SignalStatus.checkStop,
    ],
    ['an unknown order', 0x20, undefined, SignalStatus.invalidOrder],
    [
      'a second external call',
      SignalOrder.externalCall,
      (cpu: Processor) => void ((cpu.cr[0] = 0), (cpu.signals.externalCall = 0)),
      SignalStatus.externalCallPending,
    ],
  ])('%s stores status', (_, order, prepare, status) => {
    expect(signal(order, prepare)).toMatchObject({ code: 1, status });
  });

  test('a processor that does not exist is not operational', () => {
    expect(signal(SignalOrder.sense, undefined, 2).code).toBe(3);
  });

  test('stop and store status uses absolute addresses', () => {
    const { target } = signal(SignalOrder.stopAndStoreStatus);
    const stored = [Assigned.savedPsw, Assigned.savedPrefix, Assigned.savedGeneralRegisters + 4 * 11];
    expect([target.state, ...stored.map((at) => target.storage.read32(at))]).toEqual([
      'stopped',
      WAITING.high,
      target.prefix,
      DATA,
    ]);
  });

  test('an initial reset clears a check-stop, the prefix and the control registers', () => {
    const { code, target } = signal(SignalOrder.initialCpuReset, (cpu) => cpu.checkStop());
    expect([code, target.state, target.prefix, target.cr[0], target.gr[11]]).toEqual([
      0,
      'stopped',
      0,
      0xe0,
      DATA,
    ]);
  });
});

describe('machine checks', () => {
  const { instructionProcessingDamage, storageErrorUncorrected, systemRecovery, warning } = MachineCheckBit;

  test('store the code, the failing address and the registers', () => {
    const machine = waitingMachine(0);
    const [cpu] = machine.processors;
    cpu.fr[7] = 0x77;
    cpu.raiseMachineCheck({
      code: instructionProcessingDamage | storageErrorUncorrected | MACHINE_CHECK_ALL_VALID,
      failingAddress: 0x1234,
    });
    machine.run();
    expect(cpu.psw.low).toBe(Stop.machineCheck);
    expect(doubleword(cpu, 232)).toBe(0x4000_8f9d_0003_0000n);
    const words = [48, 248, 352 + 28, 384 + 4 * 12, 448 + 4 * 14].map((at) => cpu.realMemory.read32(at));
    expect(words).toEqual([WAITING.high, 0x1234, 0x77, CODE, 0xc200_0000]);
  });

  test('repressible ones wait for their masks in CR14, and are then reported together', () => {
    const machine = waitingMachine(0);
    const [cpu] = machine.processors;
    cpu.raiseMachineCheck({ code: systemRecovery });
    cpu.raiseMachineCheck({ code: warning });
    machine.run();
    expect(cpu.psw).toEqual(WAITING);
    cpu.cr[14] |= Cr14.recoveryReports | Cr14.warnings;
    machine.run();
    expect(doubleword(cpu, Assigned.machineCheckCode)).toBe(systemRecovery | warning);
  });

  test('damage while they are masked off is a check-stop, and the others get a malfunction alert', () => {
    const machine = waitingMachine(Cr0.malfunctionAlert, { processors: 3 });
    const [first, second, failing] = machine.processors;
    failing.psw = { high: EC, low: CODE };
    failing.raiseMachineCheck({ code: instructionProcessingDamage });
    expect([machine.run().reason, failing.state, failing.instructionCount]).toEqual([
      'idle',
      'check-stop',
      0,
    ]);
    for (const cpu of [first, second]) expect(externalCause(cpu)).toEqual([2, ExternalCode.malfunctionAlert]);
  });
});

describe('I/O interruptions', () => {
  /** Starts a no-operation on the console, on channel 0, and waits with the given first word. */
  const startAndWait = (high: number, cr2: number) =>
    runStatements(
      `
         LA    1,CCW
         ST    1,X'48'
         SIO   9
         LPSW  WAIT
CCW      CCW   1,CCW,X'20',1
WAIT     DC    XL4'${high.toString(16).toUpperCase()}',F'0'`,
      (cpu) => (cpu.cr[2] = cr2),
      { devices: [{ address: 9, type: 'console' }] },
    );

  test.each([
    ['EC mode, channel open', 0x020a_0000, 0x8000_0000, Stop.io],
    ['EC mode, channel closed by CR2', 0x020a_0000, 0x7fff_ffff, 0],
    ['BC mode, channel open whatever CR2 says', 0x8002_0000, 0, Stop.io],
    ['BC mode, only other channels open', 0x7e02_0000, 0xffff_ffff, 0],
  ])('%s', (_, high, cr2, address) => {
    const cpu = startAndWait(high, cr2);
    expect(cpu.psw.low).toBe(address);
    const device = cpu.realMemory.read16((high & EC ? Assigned.ioAddress : Assigned.ioOldPsw) + 2);
    expect(device).toBe(address === 0 ? 0 : 9);
  });
});

test('a long move can be interrupted, and goes on from where it was', () => {
  const machine = machineWith('0E24 0A00');
  const [cpu] = machine.processors;
  cpu.gr.set([0x4000, 0x3000, 0, 0x5500_0000], 2);
  machine.run({ maxInstructions: 2 });
  expect([cpu.psw.low, cpu.gr[2], cpu.gr[3]]).toEqual([CODE, 0x5000, 0x2000]);
  machine.run();
  expect([0x6fff, 0x7000].map((at) => machine.storage.read8(at))).toEqual([0x55, 0]);
});
