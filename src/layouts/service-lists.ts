import { byte, defineBlock, flag, pointer, word } from './define.js';

export const StorageRequestList = defineBlock(
  { name: 'GMLIST', macro: 'IEAVGMLS', description: 'The parameter list of SVC 4 and SVC 5', size: 0x0a },
  {
    length: word('GMLLEN', 0x00, 'The length, or the address of a list of lengths'),
    results: pointer('GMLADDR', 0x04, 'Where the addresses are'),
    indirect: flag('GMLLIST', 0x08, 0x80, 'The first word points to a list'),
    variable: flag('GMLVAR', 0x08, 0x40, 'That list is a minimum and a maximum'),
    conditional: flag('GMLCOND', 0x08, 0x20, 'A failure gives a return code, not an abend'),
    onPage: flag('GMLPAGE', 0x08, 0x10, 'The storage starts on a page boundary'),
    subpool: byte('GMLSP', 0x09, 'The subpool'),
  },
);

export const CrossMemoryPostList = defineBlock(
  { name: 'POSTLIST', macro: 'IEAVPSTL', description: 'The parameter list of POST with ASCB=', size: 0x0c },
  {
    ecb: pointer('PSTLECB', 0x00, 'The ECB'),
    space: pointer('PSTLASCB', 0x04, 'Its address space', 'ASCB'),
    errorRoutine: pointer('PSTLERR', 0x08, 'The routine to run if the POST fails'),
  },
);
