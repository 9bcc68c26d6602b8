import type { DeviceDescriptor } from '../../machine/index.js';

export const MASTER_CONSOLE = 0x009;
export const JOB_READER = 0x00c;
export const SYSTEM_RESIDENCE = 0x140;
export const COMMON_PAGE_VOLUME = 0x141;
export const LOCAL_PAGE_VOLUME = 0x142;
export const SHARED_DISK = 0x260;

/** The disks on this channel belong to the system, and cannot be taken offline. */
export const SYSTEM_CHANNEL = 1;
const BLOCK = 4096;

/** What every system is built with. */
export const SYSTEM_DEVICES: readonly DeviceDescriptor[] = [
  { address: MASTER_CONSOLE, type: 'console' },
  { address: JOB_READER, type: 'reader' },
  { address: SYSTEM_RESIDENCE, type: 'disk', volume: 'SYSRES', blockSize: BLOCK },
  { address: COMMON_PAGE_VOLUME, type: 'disk', volume: 'PAGE00', blockSize: BLOCK },
  { address: LOCAL_PAGE_VOLUME, type: 'disk', volume: 'PAGE01', blockSize: BLOCK },
  { address: 0x250, type: 'disk', volume: 'WORK01', blockSize: BLOCK, alternateChannel: 3 },
  { address: 0x251, type: 'disk', volume: 'WORK02', blockSize: BLOCK, alternateChannel: 3 },
  { address: SHARED_DISK, type: 'disk', volume: 'SHARED', blockSize: BLOCK, alternateChannel: 3 },
  { address: 0x480, type: 'tape', volume: 'TAPE01' },
  { address: 0x481, type: 'tape' },
  { address: 0x570, type: 'disk', volume: 'ONEWAY', blockSize: BLOCK, processors: [1] },
];
