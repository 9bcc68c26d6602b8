import { byte, constant, defineBlock, flag, pointer3, word } from './define.js';

export const Ecb = defineBlock(
  {
    name: 'ECB',
    macro: 'IHAECB',
    description: 'Event control block: one task waits on it, another posts it',
    size: 0x04,
  },
  {
    value: word('ECBRB', 0x00, 'The whole word'),
    state: byte('ECBCC', 0x00, 'State, and the top of the completion code'),
    waiting: flag('ECBWAIT', 0x00, 0x80, 'A request block is waiting'),
    posted: flag('ECBPOST', 0x00, 0x40, 'The event has happened'),
    waiter: pointer3('ECBRBA', 0x01, 'The waiting request block or, once posted, the completion code', 'RB'),
  },
  {
    normalIo: constant('ECBNORM', 0x7f, 'ECBCC after I/O that succeeded'),
    failedIo: constant('ECBPERR', 0x41, 'ECBCC after a permanent I/O error'),
  },
);
