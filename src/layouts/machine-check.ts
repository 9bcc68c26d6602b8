import { bytes, defineBlock, doubleword, flag, half, pointer, psw, word, words } from './define.js';

export const ProcessorWorkArea = defineBlock(
  {
    name: 'PWA',
    macro: 'IGFPWA',
    description: "The machine check handler's data for one processor",
    size: 0x50,
    eyecatcher: { offset: 0, text: 'PWA ' },
  },
  {
    reportMasks: word('PWACR14', 0x04, 'Control register 14 outside the handler'),
    lastWarning: doubleword('PWAWRNTM', 0x08, 'When the last power warning came'),
    recoveryCount: half('PWASRCNT', 0x10, 'System recovery reports'),
    recoveryLimit: half('PWASRTHR', 0x12, 'How many are recorded before they are masked off; 0 for all'),
    degradationCount: half('PWADGCNT', 0x14, 'Degradation reports'),
    degradationLimit: half('PWADGTHR', 0x16, 'How many are recorded before they are masked off; 0 for all'),
    processingCount: half('PWAPDCNT', 0x18, 'Instruction processing damage'),
    processingLimit: half('PWAPDTHR', 0x1a, 'How much takes the processor out of service; 0 for no limit'),
    systemCount: half('PWASDCNT', 0x1c, 'System damage'),
    systemLimit: half('PWASDTHR', 0x1e, 'How much takes the processor out of service; 0 for no limit'),
    cacheLimit: half('PWAENABL', 0x20, 'How many degradation reports cause the cache to be put back whole'),
    hard: flag('PWAHARD', 0x22, 0x80, 'The interrupted work must go through recovery'),
    recoveryQuiet: flag('PWASRQUI', 0x22, 0x40, 'System recovery reports are masked off'),
    degradationQuiet: flag('PWADGQUI', 0x22, 0x20, 'Degradation reports are masked off'),
    hardware: bytes('PWAHWREP', 0x24, 28, 'What recovery routines are told of the last hard error'),
    errorId: bytes('PWAERRID', 0x40, 10, 'The id of that error'),
  },
);

/** The process that is waiting for its turn on the recovering processor. */
export const AcrSaveArea = defineBlock(
  { name: 'ACRSA', macro: 'IEAVACRW', description: 'The process that ACR has set aside', size: 0xb0 },
  {
    psw: psw('ACRPSW', 0x00, 'Where it goes on'),
    registers: words('ACRGPRS', 0x08, 16, 'General registers'),
    floatingRegisters: words('ACRFPRS', 0x48, 8, 'Floating-point registers'),
    controlRegisters: words('ACRCRS', 0x68, 16, 'Control registers'),
    failed: half('ACRCPUAD', 0xa8, 'The processor that failed'),
    finished: flag('ACRDONE', 0xaa, 0x80, 'It has reached the dispatcher'),
    psaCopy: pointer('ACRPSA', 0xac, 'The copy of its PSA', 'PSA'),
  },
);
