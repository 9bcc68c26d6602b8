// Everything exported here is public, as `faults.NAME`.
export { checkStop, machineCheck } from './machine-checks.js';
export { flipBit, overlay, overlayWithAddress, runawayMove, setFlag } from './overlays.js';
export { usePrivateStorageUp } from './private-storage.js';
export { abend, programCheck, setRegister } from './program-errors.js';
