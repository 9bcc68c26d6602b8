import { byte, constant, defineBlock, flag, half, pointer, pointer3, text, word } from './define.js';

export const SequentialAccess = defineBlock(
  {
    name: 'SAMB',
    macro: 'IEAVSAMB',
    description: 'The state of an open sequential data set, which follows its DEB. Our own offsets',
    size: 0x18,
  },
  {
    ddName: text('SAMDDNAM', 0x00, 8, 'Its DD name'),
    position: word('SAMPOS', 0x08, 'Records read so far'),
    buffer: pointer('SAMBUF', 0x0c, 'Room for one record'),
    capacity: half('SAMBUFL', 0x10, 'Length of that room'),
    format: byte('SAMRECFM', 0x12, 'Record format, as in the DCB'),
    flags: byte('SAMFLAGS', 0x13, 'State'),
    output: flag('SAMOUT', 0x13, 0x80, 'It is being written'),
    pending: flag(
      'SAMPEND',
      0x13,
      0x40,
      'The buffer holds a record that locate-mode PUT has not yet written',
    ),
    locates: flag('SAMLOC', 0x13, 0x20, 'GET or PUT works in locate mode'),
    pendingLength: half('SAMPENDL', 0x14, 'Length of the pending record, if its format does not say'),
  },
);

export const BufferPool = defineBlock(
  {
    name: 'BCB',
    macro: 'IEAVBCB',
    description: "Header of a data set's buffers, which FREEPOOL frees",
    size: 0x08,
  },
  {
    first: pointer('BCBFIRST', 0x00, 'The first buffer'),
    count: byte('BCBCOUNT', 0x05, 'Number of buffers'),
    length: half('BCBLEN', 0x06, 'Length of each'),
  },
);

export const ExitListEntry = defineBlock(
  { name: 'EXLSTENT', macro: 'IEAVEXLS', description: "One entry of a DCB's exit list", size: 0x04 },
  {
    kind: byte('EXLCODE', 0x00, 'Which exit it is, in the low seven bits'),
    last: flag('EXLLAST', 0x00, 0x80, 'This is the last entry'),
    routine: pointer3('EXLADDR', 0x01, 'The exit'),
  },
  {
    openExit: constant('EXLOPEN', 0x05, 'The exit that may complete the DCB during OPEN'),
  },
);

export const TerminalList = defineBlock(
  { name: 'TPUTLIST', macro: 'IEAVTPUT', description: "Parameter list of TPUT's list form", size: 0x10 },
  {
    asid: half('TPLASID', 0x00, "Another user's address space"),
    length: half('TPLSIZE', 0x02, 'Length of the text'),
    optionsAndText: word('TPLBUF', 0x04, 'Options, and the address of the text'),
  },
);
