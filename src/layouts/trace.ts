import { byte, constant, defineBlock, half, pointer, psw, word } from './define.js';

export const TraceHeader = defineBlock(
  {
    name: 'TRHDR',
    macro: 'IHATRHDR',
    description: 'Header of the system trace table, which wraps around',
    size: 0x0c,
  },
  {
    current: pointer('TRHCURR', 0x00, 'Newest entry', 'TTE'),
    first: pointer('TRHFIRST', 0x04, 'Lowest entry', 'TTE'),
    last: pointer('TRHLAST', 0x08, 'Highest entry', 'TTE'),
  },
);

/** The type takes the place of the PSW's fifth hex digit, and the interruption code that of the next three. */
export const TraceEntry = defineBlock(
  { name: 'TTE', macro: 'IHATTE', description: 'One event in the system trace table', size: 0x20 },
  {
    psw: psw('TTEPSW', 0x00, 'PSW, with the type and code in its third and fourth bytes'),
    typeAndCode: half('TTETYPE', 0x02, 'Four bits of type, twelve of interruption code or device'),
    instructionAddress: pointer('TTEADDR', 0x04, 'Instruction address'),
    register15: word('TTEGR15', 0x08, 'Register 15'),
    register0: word('TTEGR0', 0x0c, 'Register 0'),
    register1: word('TTEGR1', 0x10, 'Register 1'),
    lengthAndMasks: byte('TTEILCC', 0x14, 'Instruction length, condition code and program mask'),
    processor: byte('TTECPU', 0x15, 'Processor address'),
    asid: half('TTEASID', 0x16, 'Current address space'),
    task: pointer('TTETCB', 0x18, 'Current task', 'TCB'),
    time: word('TTETIME', 0x1c, 'Bytes 3 to 6 of the time-of-day clock'),
  },
  {
    startIo: constant('TTESIO', 0x00, 'Start I/O'),
    external: constant('TTEEXT', 0x01, 'External interruption'),
    svc: constant('TTESVC', 0x02, 'Supervisor call'),
    program: constant('TTEPGM', 0x03, 'Program check'),
    srb: constant('TTESRB', 0x04, 'First dispatch of an SRB'),
    io: constant('TTEIO', 0x05, 'I/O interruption'),
    resumedSrb: constant('TTESSRB', 0x06, 'Dispatch of a suspended SRB'),
    dispatch: constant('TTEDSP', 0x07, 'Dispatch of a task'),
    svcReturn: constant('TTERET', 0x08, 'Return from an SVC'),
  },
);
