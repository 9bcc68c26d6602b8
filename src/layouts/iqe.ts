import { defineBlock, pointer, word } from './define.js';

export const Iqe = defineBlock(
  {
    name: 'IQE',
    macro: 'IHAIQE',
    dsect: 'IQESECT',
    description: 'Interruption queue element: a request to run an asynchronous exit',
    size: 0x18,
  },
  {
    next: pointer('IQELINK', 0x00, 'Next request', 'IQE'),
    parameter: word('IQEPARAM', 0x04, 'Passed in register 1'),
    irb: pointer('IQEIRB', 0x08, 'Request block under which the exit runs', 'RB'),
    task: pointer('IQETCB', 0x0c, 'Task that it interrupts', 'TCB'),
  },
);
