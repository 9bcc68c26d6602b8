import {
  byte,
  constant,
  defineBlock,
  doubleword,
  flag,
  half,
  pointer,
  psw,
  text,
  word,
  words,
} from './define.js';

/**
 * Entries lie end to end from `oldest` round to `next`, and never straddle the end of the area: one
 * marked `filler` takes up the slack. An entry stays readable after it is written, until it is overlaid.
 */
export const RecordingBuffer = defineBlock(
  {
    name: 'RCB',
    macro: 'RTMRCB',
    description: 'Holds error records on their way to SYS1.LOGREC',
    size: 0x60,
  },
  {
    start: pointer('RCBBUFB', 0x00, 'Start of the record area'),
    end: pointer('RCBBUFE', 0x04, 'End of the record area'),
    next: pointer('RCBFREE', 0x08, 'Where the next entry goes'),
    available: half('RCBFLNG', 0x0c, 'Bytes that hold no unwritten entry'),
    oldest: pointer('RCBOLDST', 0x40, 'The oldest entry that is still whole'),
    entryCount: half('RCBECNT', 0x44, 'Entries from the oldest on, fillers included'),
    lostCount: byte('RCBLCNT', 0x58, 'Records lost because the buffer was full'),
    totalLength: half('RCBTLNG', 0x5e, 'Length of the record area'),
  },
  { bufferSize: constant('RCBSIZE', 0x1000, 'Length of the header and the record area') },
);

/** The record follows; the whole entry is rounded up to a multiple of this header's size. */
export const RecordingEntry = defineBlock(
  { name: 'RCBBUF', macro: 'RTMRCB', description: 'One entry of the recording buffer', size: 0x10 },
  {
    recordLength: half('RCBBLEN', 0x00, 'Length of the record that follows'),
    filler: flag('RCBBWRAP', 0x02, 0x80, 'No record: the next entry is at the start of the area'),
    forLogrec: flag('RCBBLREC', 0x02, 0x40, 'The record is for SYS1.LOGREC'),
    unwritten: flag('RCBBRDY', 0x03, 0x01, 'The record has not yet reached SYS1.LOGREC'),
    asid: half('RCBBASID', 0x06, 'The address space that asked for the recording'),
  },
);

export const RecordHeader = defineBlock(
  { name: 'LRB', macro: 'IHALRB', description: 'The start of every SYS1.LOGREC record', size: 0x18 },
  {
    type: byte('LRBHTYPE', 0x00, 'Type of record'),
    system: byte('LRBHREL', 0x01, 'Operating system and release'),
    switches: byte('LRBHSW0', 0x02, 'Switches common to all types'),
    typeFlags: byte('LRBHSW1', 0x03, 'Switches whose meaning depends on the type'),
    hasErrorId: flag('LRBHERID', 0x03, 0x20, 'The last ten bytes of the record are an error id'),
    timeOfDay: doubleword('LRBHDATE', 0x08, 'The clock when the record was made'),
    processorId: doubleword('LRBHCPID', 0x10, 'What STIDP gave on the recording processor'),
  },
  {
    machineCheck: constant('LRBHMCH', 0x13, 'A machine check'),
    abend: constant('LRBHSFW', 0x40, 'Software: an abend'),
    programCheck: constant('LRBHSFP', 0x42, 'Software: a program check'),
    restartKey: constant('LRBHSFK', 0x44, 'Software: the restart key'),
    hardwareError: constant('LRBHSFM', 0x48, 'Software: work damaged by a machine check'),
    lostRecords: constant('LRBHSFR', 0x4f, 'One byte follows: how many records were lost'),
    vs2Release3: constant('LRBHVS23', 0x83, 'OS/VS2 release 3'),
    timeIsClock: constant('LRBHNS', 0x40, 'The time is a clock value'),
  },
);

/** The SDWA follows, cut after the used part of its variable area, and then the error id. */
export const SoftwareRecord = defineBlock(
  { name: 'LRBS', macro: 'IHALRB', description: 'The record of one recovery routine', size: 0x20 },
  { jobName: text('LRBSJOB', 0x18, 8, 'The job, or NONE-FRR for an SRB') },
);

export const ErrorId = defineBlock(
  { name: 'ERRORID', macro: 'IHALRB', description: 'Ties together the records of one error', size: 0x0a },
  {
    sequence: half('ERIDSEQ', 0x00, 'The same through percolation and recursion'),
    processor: half('ERIDCPU', 0x02, 'Logical processor, or zero when the error began in RTM2'),
    asid: half('ERIDASID', 0x04, 'The address space that was current'),
    time: word('ERIDTIME', 0x06, 'Tenths of a second since midnight'),
  },
);

/** A hard error's record is followed by its error id. From `code` on it copies locations 232 to 511. */
export const MachineCheckRecord = defineBlock(
  { name: 'LRBM', macro: 'IHALRB', description: 'The record of a machine check', size: 0x148 },
  {
    length: word('LRBMLNH', 0x18, 'Length of the record'),
    waitCode: word('LRBMWSC', 0x1c, 'Wait state code, if the system was ended'),
    terminalFlags: byte('LRBMTERM', 0x20, 'Why the processor cannot go on'),
    overThreshold: flag('LRBMTTHR', 0x20, 0x20, 'Too many hard errors'),
    recursive: flag('LRBMTSEC', 0x20, 0x10, 'A machine check within the handler'),
    checkStop: flag('LRBMTCKS', 0x20, 0x08, 'The processor check-stopped'),
    powerWarning: flag('LRBMTWRN', 0x20, 0x04, 'Power is failing'),
    invalidLogout: flag('LRBMTINV', 0x20, 0x01, 'The interruption code names no condition'),
    hardFlags: byte('LRBMHARD', 0x21, 'Damage to the interrupted work'),
    systemDamage: flag('LRBMHSD', 0x21, 0x10, 'System damage'),
    statusInvalid: flag('LRBMHINV', 0x21, 0x08, 'The registers or PSW are not valid'),
    storageError: flag('LRBMHSTO', 0x21, 0x04, 'An uncorrected storage error'),
    keyError: flag('LRBMHSPF', 0x21, 0x02, 'A storage key error'),
    processingDamage: flag('LRBMHIPD', 0x21, 0x01, 'Instruction processing damage'),
    clockError: flag('LRBMITOD', 0x22, 0x08, 'The time-of-day clock failed'),
    comparatorError: flag('LRBMICKC', 0x22, 0x04, 'The clock comparator failed'),
    processorTimerError: flag('LRBMICTM', 0x22, 0x02, 'The CPU timer failed'),
    intervalTimerError: flag('LRBMIL80', 0x22, 0x01, 'The interval timer failed'),
    externalDamage: flag('LRBMSEXD', 0x23, 0x08, 'External damage'),
    storageCorrected: flag('LRBMSECC', 0x23, 0x04, 'The hardware corrected a storage error'),
    processorCorrected: flag('LRBMSHIR', 0x23, 0x02, 'The hardware retried an instruction'),
    degradation: flag('LRBMSBUF', 0x23, 0x01, 'Part of the cache or TLB was taken out of use'),
    pageInvalidated: flag('LRBMINVP', 0x24, 0x10, 'The page will be fetched afresh'),
    frameStatusValid: flag('LRBMRSRC', 0x24, 0x08, 'The next two bytes describe the frame'),
    frameLeftAlone: flag('LRBMRSRF', 0x24, 0x04, 'Nothing was done about the frame'),
    frameChanged: flag('LRBMCHNG', 0x25, 0x01, 'The frame had been changed'),
    frameStatus: byte('LRBMRSR2', 0x26, "The frame's use and fate"),
    frameOffline: flag('LRBMOFLN', 0x26, 0x80, 'The frame is offline, or will be'),
    frameIntercepted: flag('LRBMINTC', 0x26, 0x40, 'The frame goes offline when it is freed'),
    frameInNucleus: flag('LRBMNUCL', 0x26, 0x10, 'The frame is in the nucleus'),
    frameInSqa: flag('LRBMFSQA', 0x26, 0x08, 'The frame is in the SQA'),
    frameFixed: flag('LRBMPGFX', 0x26, 0x02, 'The frame holds a fixed page'),
    oldPsw: psw('LRBMMOSW', 0x28, 'Machine check old PSW'),
    code: doubleword('LRBMCIC', 0x30, 'Machine check interruption code'),
    failingAddress: pointer('LRBMFSA', 0x40, 'Failing storage address'),
    floatingRegisters: words('LRBMFPRS', 0xa8, 8, 'Floating-point registers'),
    registers: words('LRBGREGS', 0xc8, 16, 'General registers'),
    controlRegisters: words('LRBCREGS', 0x108, 16, 'Control registers'),
  },
);
