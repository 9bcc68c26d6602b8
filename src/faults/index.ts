// Everything exported here is public, as `faults.NAME`.
export {
  deviceError,
  deviceLost,
  deviceNotReady,
  hotInterruptions,
  lateInterruption,
  lostInterruption,
  pathLost,
  reserveByOtherSystem,
} from './devices.js';
export { checkStop, machineCheck } from './machine-checks.js';
export { flipBit, overlay, overlayWithAddress, runawayMove, setFlag } from './overlays.js';
export { usePrivateStorageUp } from './private-storage.js';
export { abend, programCheck, setRegister } from './program-errors.js';
export { framesRunShort, slotsRunShort, sqaRunsShort } from './shortages.js';
