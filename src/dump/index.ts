export { createDump, createImageDump, createStandAloneDump } from './dump.js';
export type {
  Dump,
  DumpContents,
  DumpedError,
  DumpedModule,
  DumpedPage,
  DumpKind,
  Page,
  PageSpace,
  ProcessorStatus,
} from './dump.js';
export { decodeDump, DUMP_FORMAT_VERSION, encodeDump, isDumpFile, RECORD_SIZE } from './file-format.js';
export {
  AbsentStorage,
  absoluteStorage,
  DumpStorage,
  realStorage,
  translate,
  virtualStorage,
} from './storage.js';
export { openDump } from './open.js';
export type { OpenOptions } from './open.js';
