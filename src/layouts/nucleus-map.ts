import { defineBlock, flag, pointer, pointer3, text, word } from './define.js';

/** As in MVS/XA, since MVS/370 kept no map in storage. The entries follow the header. */
export const NucleusMap = defineBlock(
  {
    name: 'NUCMAP',
    macro: 'IEAVNUCM',
    description: 'The header of the map of the nucleus',
    size: 0x10,
    eyecatcher: { offset: 0, text: 'NUCM' },
  },
  {
    count: word('NUCMCNT', 0x04, 'How many entries follow, in order of address'),
    start: pointer('NUCMSTRT', 0x08, 'The first byte of the nucleus'),
    end: pointer('NUCMEND', 0x0c, 'Just past its last byte'),
  },
);

export const NucleusMapEntry = defineBlock(
  { name: 'NUCMENT', macro: 'IEAVNUCM', description: 'A module or entry point of the nucleus', size: 0x10 },
  {
    name: text('NUCMNAME', 0x00, 8, 'Its name'),
    start: pointer('NUCMADDR', 0x08, 'Its address'),
    isSection: flag('NUCMSECT', 0x0c, 0x10, 'A control section, not an entry point within one'),
    length: pointer3('NUCMLEN', 0x0d, "A section's length"),
  },
);
