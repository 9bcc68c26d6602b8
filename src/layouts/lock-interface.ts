import { bytes, constant, defineBlock, pointer, word } from './define.js';

/** A spin lock has four `LockRequest` entries; a suspend lock has the first three. */
export const LockInterface = defineBlock(
  {
    name: 'LIT',
    macro: 'IHALIT',
    description: 'Lock interface table: how SETLOCK finds the lock manager',
    size: 0x264,
  },
  {
    dispatcher: bytes('LITDISP', 0x00, 48, 'DISP'),
    channelTable: bytes('LITIOSC', 0x30, 48, 'IOSCAT'),
    device: bytes('LITIOSU', 0x60, 48, 'IOSUCB'),
    channelQueue: bytes('LITIOSL', 0x90, 48, 'IOSLCH'),
    ioSynch: bytes('LITIOSS', 0xc0, 48, 'IOSYNCH'),
    node: bytes('LITTPNC', 0xf0, 48, 'TPNCB'),
    destination: bytes('LITTPDN', 0x120, 48, 'TPDNCB'),
    accessBlock: bytes('LITTPAC', 0x150, 48, 'TPACBDEB'),
    auxiliary: bytes('LITASM', 0x180, 48, 'ASM'),
    allocation: bytes('LITSALC', 0x1b0, 48, 'SALLOC'),
    resourceManager: bytes('LITSRM', 0x1e0, 48, 'SRM'),
    crossMemory: bytes('LITCMS', 0x210, 36, 'CMS'),
    local: bytes('LITLOCAL', 0x234, 36, 'LOCAL'),
    releaseSeveral: bytes('LITSPIN', 0x258, 12, 'Releases the spin locks named by a mask'),
  },
  {
    conditional: constant('LITCOND', 0x00, 'Offset of the entry for OBTAIN MODE=COND'),
    unconditional: constant('LITUNCON', 0x0c, 'For OBTAIN MODE=UNCOND'),
    release: constant('LITREL', 0x18, 'For RELEASE'),
    releaseDisabled: constant('LITRELD', 0x24, 'For RELEASE that leaves the processor disabled'),
  },
);

export const LockRequest = defineBlock(
  {
    name: 'LITENTRY',
    macro: 'IHALIT',
    description: 'What SETLOCK loads into registers 11 to 13 for one request',
    size: 0x0c,
  },
  {
    lockword: pointer('LITLOCK', 0x00, 'The lockword; zero where the caller names it'),
    argument: word('LITARG', 0x04, "The lock's bit, its complement, or its offset in PSACLHT"),
    routine: pointer('LITEP', 0x08, 'Entry point in the lock manager'),
  },
);

/** Each lock's bit in PSAHLHI, from the highest lock to the lowest. PSACLHT has the same order. */
export const LOCK_BITS = {
  DISP: 0x1000,
  ASM: 0x0800,
  SALLOC: 0x0400,
  IOSYNCH: 0x0200,
  IOSCAT: 0x0100,
  IOSUCB: 0x0080,
  IOSLCH: 0x0040,
  TPNCB: 0x0020,
  TPDNCB: 0x0010,
  TPACBDEB: 0x0008,
  SRM: 0x0004,
  CMS: 0x0002,
  LOCAL: 0x0001,
} as const;
