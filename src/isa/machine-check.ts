const bit = (position: number): bigint => 1n << BigInt(63 - position);

/** Bits of the 64-bit machine check interruption code. */
export const MachineCheckBit = {
  systemDamage: bit(0),
  instructionProcessingDamage: bit(1),
  systemRecovery: bit(2),
  timerDamage: bit(3),
  timingFacilityDamage: bit(4),
  externalDamage: bit(5),
  degradation: bit(7),
  warning: bit(8),
  backedUp: bit(14),
  delayed: bit(15),
  storageErrorUncorrected: bit(16),
  storageErrorCorrected: bit(17),
  keyErrorUncorrected: bit(18),
  doubleBitError: bit(19),
  pswModeValid: bit(20),
  pswMasksAndKeyValid: bit(21),
  programMaskAndConditionCodeValid: bit(22),
  instructionAddressValid: bit(23),
  failingAddressValid: bit(24),
  regionCodeValid: bit(25),
  floatingRegistersValid: bit(27),
  generalRegistersValid: bit(28),
  controlRegistersValid: bit(29),
  logoutValid: bit(30),
  storageLogicallyValid: bit(31),
  cpuTimerValid: bit(46),
  clockComparatorValid: bit(47),
} as const;

/** Says that the old PSW, the saved registers and timers, and storage can all be trusted. */
export const MACHINE_CHECK_ALL_VALID =
  MachineCheckBit.pswModeValid |
  MachineCheckBit.pswMasksAndKeyValid |
  MachineCheckBit.programMaskAndConditionCodeValid |
  MachineCheckBit.instructionAddressValid |
  MachineCheckBit.floatingRegistersValid |
  MachineCheckBit.generalRegistersValid |
  MachineCheckBit.controlRegistersValid |
  MachineCheckBit.storageLogicallyValid |
  MachineCheckBit.cpuTimerValid |
  MachineCheckBit.clockComparatorValid;
