import { byte, bytes, constant, defineBlock, flag, half, pointer, psw, text, word, words } from './define.js';

export const Srb = defineBlock(
  {
    name: 'SRB',
    macro: 'IHASRB',
    dsect: 'SRBSECT',
    description: 'Service request block: a short piece of work that runs ahead of tasks',
    size: 0x2c,
    eyecatcher: { offset: 0x00, text: 'SRB ' },
  },
  {
    acronym: text('SRBID', 0x00, 4, 'Eyecatcher'),
    next: pointer('SRBFLNK', 0x04, 'Next on its queue', 'SRB'),
    space: pointer('SRBASCB', 0x08, 'Address space in which it runs', 'ASCB'),
    affinity: half('SRBCPAFF', 0x0c, 'Mask of the processors on which it may run; zero for any'),
    purgeAsid: half('SRBPASID', 0x0e, 'Address space of the related task'),
    purgeTask: pointer('SRBPTCB', 0x10, 'Related task, which is abended if the SRB fails', 'TCB'),
    entryPoint: pointer('SRBEP', 0x14, 'Routine to run'),
    cleanupRoutine: pointer('SRBRMTR', 0x18, 'Routine to call if it is purged before it runs'),
    parameter: word('SRBPARM', 0x1c, 'Passed in register 1'),
    savedStatus: pointer('SRBSAVE', 0x20, 'Saved status if it was suspended; otherwise zero'),
    protectionKey: byte('SRBPKF', 0x24, 'Key in which it runs, in the high four bits'),
    priority: byte('SRBPRIOR', 0x25, 'Priority level'),
  },
  {
    systemPriority: constant('SRBPSYS', 0x00, 'Ordinary priority'),
    nonQuiesceable: constant('SRBPNONQ', 0x04, 'It runs even while the address space is being stopped'),
    length: constant('SRBSIZE', 0x2c, 'Length of the block'),
  },
);

/** Its first bytes are an SRB: view them with `Srb.at`. */
export const Ssrb = defineBlock(
  {
    name: 'SSRB',
    macro: 'IHASSRB',
    dsect: 'SSRBSECT',
    description: 'Suspended SRB: an SRB followed by the status needed to resume it',
    size: 0x2f8,
  },
  {
    psw: psw('SSRBCPSW', 0x30, 'Where it resumes'),
    floatingRegisters: words('SSRBFPRS', 0x38, 8, 'Its floating-point registers'),
    registers: words('SSRBGPRS', 0x58, 16, 'Its general registers'),
    faultAddress: pointer('SSRBTRAN', 0x98, 'Address of the page for which it waits'),
    frrStack: bytes('SSRBFRRS', 0x9c, 596, 'Its FRR stack'),
    flags: byte('SSRBFLG1', 0x2f0, 'State'),
    holdsLocalLock: flag('SSRBLLH', 0x2f0, 0x80, 'It holds the local lock'),
    mustBeFreed: flag('SSRBMAIN', 0x2f0, 0x40, 'Its storage came from GETMAIN'),
  },
);
