// What the package exports as `analyser`.
export { openDump } from '../dump/index.js';
export type { Dump } from '../dump/index.js';
export { diagnose } from './diagnosis/diagnose.js';
export type { Cause, Diagnosis, Symptom } from './diagnosis/finding.js';
export type { ResourceClaim } from './contention/claims.js';
export type { Customisation, Exit, ExitServices } from './exits/types.js';
export type { FormatModel } from './format/model.js';
export type { Location } from './location.js';
export { Session } from './session.js';
export type { SubcommandResult } from './session.js';
