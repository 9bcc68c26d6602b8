import { byte, bytes, constant, defineBlock, flag, pointer, word, words } from './define.js';

export const FrrStack = defineBlock(
  {
    name: 'FRRS',
    macro: 'IHAFRRS',
    description: "A processor's stack of functional recovery routines",
    size: 0x254,
  },
  {
    empty: pointer('FRRSEMP', 0x00, 'What the current entry is when there is none'),
    last: pointer('FRRSLAST', 0x04, 'Last entry that there is room for', 'FRRSENTR'),
    entryLength: word('FRRSELEN', 0x08, 'Length of an entry'),
    current: pointer('FRRSCURR', 0x0c, 'Newest entry', 'FRRSENTR'),
    rtmWorkArea: bytes('FRRSRTMW', 0x10, 68, "RTM1's record of the error in hand"),
    entries: bytes('FRRSENTS', 0x54, 512, 'The entries'),
  },
  {
    entrySize: constant('FRRSESZE', 0x20, 'Length of an entry'),
    firstEntry: constant('FRRSFENT', 0x54, 'Offset of the first entry'),
    capacity: constant('FRRSNENT', 0x10, 'Entries in the normal stack'),
    length: constant('FRRSTLEN', 0x254, 'Length of the normal stack'),
  },
);

export const FrrEntry = defineBlock(
  {
    name: 'FRRSENTR',
    macro: 'IHAFRRS',
    description: 'One functional recovery routine on a stack',
    size: 0x20,
  },
  {
    routine: pointer('FRRSFRRA', 0x00, 'Its address'),
    flagWord: word('FRRSFLGS', 0x04, "RTM1's flags"),
    flags: byte('FRRSFLG1', 0x04, 'First byte of them'),
    inControl: flag('FRRSRCUR', 0x04, 0x80, 'The routine has been given an error'),
    nested: flag('FRRSNEST', 0x04, 0x40, 'It was set up by another recovery routine'),
    parameters: words('FRRSPARM', 0x08, 6, 'Area that the routine shares with the code that it protects'),
  },
);
