import { defineBlock, pointer, word, words } from './define.js';

export const SaveArea = defineBlock(
  {
    name: 'SAVER',
    macro: 'IHASAVER',
    description: "Where a program keeps its caller's registers",
    size: 0x48,
  },
  {
    languageWord: word('SAVPLI', 0x00, 'Left to the programming language'),
    previous: pointer('SAVPREV', 0x04, "The caller's save area", 'SAVER'),
    next: pointer('SAVNEXT', 0x08, "The called program's save area", 'SAVER'),
    returnAddress: word('SAVGRS14', 0x0c, 'Register 14: where to return'),
    entryPoint: word('SAVGRS15', 0x10, 'Register 15: the entry point called'),
    registers: words('SAVGRS0', 0x14, 13, 'Registers 0 to 12'),
  },
);
