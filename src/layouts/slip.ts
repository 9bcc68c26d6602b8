import { byte, defineBlock, doubleword, flag, half, pointer, psw, text, word, words } from './define.js';

/** The names are MVS's where the manual gives them. It gives no offsets, so these are our own. */
export const SlipHeader = defineBlock(
  { name: 'SHDR', macro: 'IHASHDR', description: "SLIP's data for the whole system", size: 0xc0 },
  {
    newest: pointer('SHDRFWD', 0x00, 'The newest trap', 'SCE'),
    perTrap: pointer('SHDRPER', 0x04, 'The enabled PER trap that is not an IGNORE trap', 'SCE'),
    perJob: text('SHDRPJOB', 0x08, 8, 'The only job that runs with PER on, or blanks'),
    perAsids: words('SHDRPASD', 0x10, 16, 'The only address spaces that do, or zeros'),
    perSince: doubleword('SHDRPTOD', 0x50, "When that trap's first PER interruption came"),
    perCount: word('SHDRPCNT', 0x58, 'How many it has caused'),
    lastId: half('SHDRIDNO', 0x5c, 'The last trap id that the system supplied'),
    undumped: words('SHDRNODP', 0x60, 16, 'Sequence numbers of the latest errors that matched NODUMP'),
    waitArea: pointer('SHDRWAIT', 0xa0, 'The work area for ACTION=WAIT', 'SLWA'),
  },
);

/** The operands follow as text, where MVS has an SCVA. */
export const SlipTrap = defineBlock(
  { name: 'SCE', macro: 'IHASCE', description: 'A SLIP trap', size: 0x218 },
  {
    older: pointer('SCEFWD', 0x00, 'The next older trap', 'SCE'),
    id: text('SCEID', 0x04, 4, 'Its id'),
    disabled: flag('SCEDSABL', 0x08, 0x80, 'It is disabled'),
    matched: flag('SCEMATCH', 0x08, 0x40, 'It has matched since it was enabled'),
    matches: word('SCVAMLNO', 0x0c, 'Matches since it was enabled'),
    unavailable: word('SCVADAUN', 0x10, 'Times that its DATA could not be fetched'),
    operands: text('SCVATEXT', 0x18, 0x200, 'The operands of SET, as entered'),
  },
);

/** PSAWTCOD points here during wait 01B. The first 16 bytes are as in MVS. */
export const SlipWaitArea = defineBlock(
  { name: 'SLWA', macro: 'IHASLWA', description: 'Why SLIP has stopped the system', size: 0x68 },
  {
    environment: byte('SLWAENV', 0x00, '1 RTM1, 2 RTM2, 3 address space termination, 4 PER'),
    processor: half('SLWACPU', 0x01, 'The logical processor on which the trap matched'),
    systemMask: byte('SLWAMASK', 0x03, 'The system mask at the event'),
    registersAt: pointer('SLWAREGA', 0x04, 'The registers at the event'),
    pswAt: pointer('SLWAPSWA', 0x08, 'The PSW at the event'),
    detail: pointer('SLWADATA', 0x0c, 'The SDWA, the RTM2WA, the ASCB or the PER code'),
    registers: words('SLWAREGS', 0x10, 16, 'Registers at the event'),
    psw: psw('SLWAPSW', 0x50, 'The PSW at the event'),
    resumePsw: psw('SLWARPSW', 0x58, 'Where a restart carries on'),
    stopped: word('SLWASTOP', 0x60, 'A bit for each processor that SLIP stopped'),
  },
);
