import {
  byte,
  bytes,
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

/** The offsets in this file are this supervisor's own. The slots follow the header. */
export const GtfHeader = defineBlock(
  {
    name: 'MCHEAD',
    macro: 'AHLMCHD',
    description: "The generalized trace facility's options and buffer, found from CVTGTFA",
    size: 0x40,
    eyecatcher: { offset: 0, text: 'MCHEAD' },
  },
  {
    types: word('MCHTYPES', 0x08, 'A bit for each type of record that is wanted, from the low end'),
    slotCount: half('MCHSLOTS', 0x0c, 'Slots in the buffer'),
    nextSlot: half('MCHNEXT', 0x0e, 'The slot that is filled next, which holds the oldest data'),
    restartsSystemTrace: flag('MCHTRON', 0x10, 0x80, 'The system trace goes on again when GTF stops'),
  },
);

export const GtfRecord = defineBlock(
  { name: 'GTFREC', macro: 'AHLMCHD', description: 'One event in the GTF buffer', size: 0x40 },
  {
    state: byte('GTFSTATE', 0x00, 'Whether the slot starts a record or holds more of its data'),
    type: byte('GTFTYPE', 0x01, "A system trace entry's type, or SLIP's"),
    code: half('GTFCODE', 0x02, 'Interruption code, SVC number or device address'),
    processor: half('GTFCPU', 0x04, 'Processor'),
    asid: half('GTFASID', 0x06, 'Current address space'),
    time: doubleword('GTFTIME', 0x08, 'The time-of-day clock'),
    job: text('GTFJOBN', 0x10, 8, 'Current job'),
    psw: psw('GTFPSW', 0x18, 'PSW'),
    values: words('GTFWORDS', 0x20, 3, 'Registers 15, 0 and 1, or what the system trace has in their place'),
    task: pointer('GTFTCB', 0x2c, 'Current task', 'TCB'),
    trap: text('GTFSLPID', 0x30, 4, 'The SLIP trap that matched'),
    dataLength: half('GTFDATAL', 0x34, 'Bytes of data in the slots that follow'),
  },
  {
    first: constant('GTFFIRST', 0x01, 'State: it starts a record'),
    more: constant('GTFMORE', 0x02, 'State: it holds data'),
    slip: constant('GTFSLIP', 0x0f, 'Type: a SLIP trap'),
  },
);

export const GtfData = defineBlock(
  {
    name: 'GTFDATA',
    macro: 'AHLMCHD',
    description: 'A slot that holds data of the record before it',
    size: 0x40,
  },
  { data: bytes('GTFDBYTE', 0x04, 0x3c, 'The data') },
);
