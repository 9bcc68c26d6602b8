import {
  byte,
  bytes,
  constant,
  defineBlock,
  flag,
  half,
  pointer,
  pointer3,
  type View,
  word,
} from './define.js';

export const Iosb = defineBlock(
  {
    name: 'IOSB',
    macro: 'IECDIOSB',
    description: 'I/O supervisor block: one request, and how it ended',
    size: 0x6c,
  },
  {
    flags: byte('IOSFLA', 0x00, 'Error processing flags'),
    isInRecovery: flag('IOSERR', 0x00, 0x20, 'The error recovery procedure is in control'),
    hasException: flag('IOSEX', 0x00, 0x04, 'It ended with an error'),
    isSystemOwned: flag('IOSIOSB', 0x00, 0x01, 'The I/O supervisor built it, and frees it'),
    driver: byte('IOSDVRID', 0x04, 'Who made the request'),
    asid: half('IOSASID', 0x06, 'The address space in which its exits run'),
    termination: pointer('IOSPGAD', 0x08, 'The routine that gets it back at the end'),
    code: byte('IOSCOD', 0x0d, 'Completion code'),
    options: byte('IOSOPT', 0x0e, 'Options'),
    bypassesPrefix: flag('IOSBYP', 0x0e, 0x80, 'No seek is put before the channel program'),
    needsNoLock: flag('IOSPSLL', 0x0e, 0x10, 'Its exits run without the local lock'),
    hasNoRecovery: flag('IOSNERP', 0x0e, 0x08, 'Errors are not retried'),
    isRelease: flag('IOSRELSE', 0x0e, 0x01, 'It only releases the device'),
    device: pointer('IOSUCB', 0x10, 'The device', 'UCB'),
    startCondition: byte('IOSCC', 0x14, 'Condition code of the start, in bits 2 and 3'),
    ccwAddress: pointer3('IOSCSWCA', 0x15, 'Real address past the last CCW used'),
    unitStatus: byte('IOSTSA', 0x18, 'Unit status'),
    channelStatus: byte('IOSTSB', 0x19, 'Channel status'),
    residualCount: half('IOSCSWRC', 0x1a, 'Bytes not transferred'),
    srb: pointer('IOSSRB', 0x1c, 'Its SRB', 'SRB'),
    driverData: word('IOSUSE', 0x20, "For the driver's use"),
    sense: half('IOSSNS', 0x2a, 'The first two sense bytes'),
    isPurged: flag('IOSPURGD', 0x2f, 0x01, 'It must not be started'),
    recoveryArea: pointer('IOSERP', 0x34, 'Error recovery work area', 'EWA'),
    normalExit: pointer('IOSNRM', 0x3c, 'Entered after a normal end'),
    abnormalExit: pointer('IOSABN', 0x40, 'Entered after an error'),
    realStart: pointer('IOSRST', 0x48, 'Real address of the channel program'),
    virtualStart: pointer('IOSVST', 0x4c, 'Virtual address of that program'),
    fileMask: byte('IOSFMSK', 0x58, 'File mask'),
    channelKey: byte('IOSCKEY', 0x59, 'Key of the channel program, in the high four bits'),
    seekAddress: bytes('IOSEEKA', 0x64, 8, 'Disk address, as MBBCCHHR'),
    seekArgument: bytes('IOSSKBB', 0x65, 6, 'The part that a seek takes'),
    searchArgument: bytes('IOSSKCC', 0x67, 5, 'The part that a search takes'),
  },
  {
    supervisorDriver: constant('IOSIOSID', 0x00, 'Driver: the I/O supervisor'),
    anonymousDriver: constant('IOSMISID', 0x01, 'Driver: any other'),
    excpDriver: constant('IOSXCPID', 0x02, 'Driver: EXCP'),
    pagingDriver: constant('IOSASMID', 0x0e, 'Driver: paging'),
    permanentError: constant('IOSERRC', 0x41, 'Permanent error'),
    extentError: constant('IOSEXTC', 0x42, 'The seek address is outside the extent'),
    abnormalEnd: constant('IOSABNC', 0x45, 'An exit or the I/O supervisor failed'),
    purged: constant('IOSPRGC', 0x48, 'Purged'),
    noPath: constant('IOSMIHCA', 0x51, 'The device is boxed, or no path to it is left'),
    restarted: constant('IOSMIHC', 0x74, 'Its channel failed while it ran'),
    normal: constant('IOSNRMC', 0x7f, 'No error, or none that is permanent yet'),
  },
);
export type IosbView = View<typeof Iosb>;

export const Ewa = defineBlock(
  {
    name: 'EWA',
    macro: 'EWAMAP',
    description: 'Error recovery work area: sense bytes and retry counts',
    size: 0xa0,
  },
  {
    retries: byte('EWACNTR1', 0x0a, 'Retries so far'),
    device: pointer3('EWAUCB', 0x11, 'The device', 'UCB'),
    failedAddress: half('EWACHA', 0x18, 'Channel and unit on which the error came'),
    failedProcessor: byte('EWACPU', 0x1b, 'Its channel set'),
    sense: bytes('EWASENSE', 0x20, 24, 'Sense bytes of the last unit check'),
    failedCcw: bytes('EWAFCCW', 0x38, 8, 'The CCW that last failed'),
    failedCsw: bytes('EWAFCSW', 0x40, 8, 'The status with which it failed'),
    firstStart: pointer('EWARST', 0x48, 'Real address of the channel program, before any restart'),
  },
);
export type EwaView = View<typeof Ewa>;

export const PostStatusProgress = defineBlock(
  {
    name: 'PSTPARM',
    macro: 'IECDPSTP',
    description: "How far post status has come, in its FRR's parameter area",
    size: 0x08,
  },
  {
    request: pointer('PSTIOSB', 0x00, 'The request', 'IOSB'),
    phase: byte('PSTPHASE', 0x04, 'What is still to be done'),
    failures: byte('PSTFAILS', 0x05, 'Entries to the FRR'),
  },
  {
    exit: constant('PSTEXIT', 0, "The driver's exit, and error recovery"),
    termination: constant('PSTTERM', 1, "The driver's termination routine"),
    done: constant('PSTDONE', 2, 'Nothing: the request is no longer ours'),
  },
);
