import { byte, constant, defineBlock, flag, half, pointer, type View, word, words } from './define.js';

/** The fields from X'C0' on are this supervisor's own. */
export const Iocom = defineBlock(
  {
    name: 'IOCOM',
    macro: 'IECDIOCM',
    description: "The I/O supervisor's anchors, found from CVTIXAVL",
    size: 0x100,
  },
  {
    postStatus: pointer('IOCPST', 0x04, 'Post status routine'),
    interruptionHandler: pointer('IOCINT', 0x10, 'Second-level interruption handler'),
    startIo: pointer('IOCSTIO', 0x1c, 'What STARTIO calls'),
    storageManager: pointer('IOCORMGT', 0x24, 'Gets and frees 160-byte blocks'),
    channelQueues: pointer('IOCLCHTB', 0x48, 'The first logical channel', 'LCH'),
    devices: pointer('IOCUCBS', 0xc0, 'A table of the addresses of the UCBs'),
    deviceCount: half('IOCUCBCT', 0xc4, 'Entries in that table'),
    channelQueueCount: half('IOCLCHCT', 0xc6, 'Logical channels'),
    freeBlocks: pointer('IOCFREE', 0xc8, 'The first free 160-byte block'),
    freeBlockCount: word('IOCFRECT', 0xcc, 'Free 160-byte blocks'),
    freeQueueElements: pointer('IOCFRIOQ', 0xd0, 'The first free IOQ', 'IOQ'),
    excpRequests: pointer('IOCRQES', 0xd4, 'Every EXCP request in progress', 'RQE'),
    hotThreshold: half('IOCHOTTH', 0xd8, 'Unsolicited interruptions that make a device hot; 0 for no limit'),
    retryLimit: byte('IOCRETRY', 0xda, 'An error is permanent when the retries exceed this'),
    isSwapRefused: flag('IOCNODDR', 0xdb, 0x80, 'SWAP OFF: errors do not start a swap'),
    scanInterval: word('IOCMIHIV', 0xdc, 'Hundredths of a second between missing interrupt scans'),
  },
);
export type IocomView = View<typeof Iocom>;

export const Lch = defineBlock(
  {
    name: 'LCH',
    macro: 'IECDLCH',
    description: 'Logical channel: the requests that could not start yet',
    size: 0x20,
  },
  {
    first: pointer('LCHFST', 0x00, 'First request; all Fs when there is none', 'IOQ'),
    last: pointer('LCHLST', 0x04, 'Last request', 'IOQ'),
    lock: word('LCHLOCK', 0x08, 'Lockword'),
    channelCount: byte('LCHCHCNT', 0x14, 'Physical channels'),
    total: half('LCHTOTAL', 0x18, 'Requests ever queued'),
  },
  { end: constant('LCHNONE', 0xffffff, 'The address bits of the word that ends the queue') },
);
export type LchView = View<typeof Lch>;

export const Ioq = defineBlock(
  {
    name: 'IOQ',
    macro: 'IECDIOQ',
    description: 'I/O queue element: a request that is waiting or running',
    size: 0x10,
  },
  {
    next: pointer('IOQLNK', 0x00, 'Next on the logical channel; all Fs at the end', 'IOQ'),
    isQueued: flag('IOQENQ', 0x04, 0x40, 'It is on a logical channel'),
    isStarting: flag('IOQSTART', 0x04, 0x01, 'A processor is about to start it'),
    isAllocated: flag('IOQALOC', 0x05, 0x3c, 'In use'),
    request: pointer('IOQIOSB', 0x08, 'The request', 'IOSB'),
    device: pointer('IOQUCB', 0x0c, 'Its device', 'UCB'),
  },
);
export type IoqView = View<typeof Ioq>;

export const IosBlock = defineBlock(
  {
    name: 'IOSBLOCK',
    macro: 'IECDSMGR',
    description: "A block from the I/O supervisor's storage manager",
    size: 0xa0,
    prefixSize: 8,
  },
  {
    asid: half('SMGASID', -8, 'The address space that has it'),
    state: byte('SMGSTATE', -5, 'Whether it is allocated'),
    next: pointer('SMGNEXT', 0x00, 'Next free block, while it is free'),
  },
  { free: constant('SMGFREE', 0x17, 'Not allocated'), allocated: constant('SMGLARGE', 0x76, 'Allocated') },
);

export const IoPsa = defineBlock(
  {
    name: 'PSAI',
    macro: 'IECDPSAI',
    dsect: 'PSA',
    description: "The I/O supervisor's own part of the PSA, which real MVS does not have",
    size: 0xb00,
  },
  {
    callerRegisters: words('PSAIOSAV', 0xaa0, 16, 'The registers of the caller of STARTIO'),
    handlerReturn: word('PSAIOR14', 0xae0, "The interruption handler's return address"),
    hasUntakenStatus: flag('PSAIOCSW', 0xae5, 0x80, 'The CSW of this interruption has not been dealt with'),
    unqueuedRequest: pointer('PSAIOREQ', 0xae8, 'The request that STARTIO has not yet queued', 'IOSB'),
    callerMask: byte('PSAIOMSK', 0xae4, 'The system mask of the caller of STARTIO'),
  },
);
