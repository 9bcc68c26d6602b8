import { byte, defineBlock, flag, pointer, word } from './define.js';

export const Spqe = defineBlock(
  {
    name: 'SPQE',
    macro: 'IHASPQE',
    dsect: 'SPQESECT',
    description: 'Subpool queue element: one subpool of a task',
    size: 0x10,
  },
  {
    next: pointer('SPQEAD', 0x00, "The task's next subpool", 'SPQE'),
    firstBlock: pointer('SPDQEPTR', 0x04, "First run of pages or, if shared, the owner's SPQE", 'DQE'),
    flags: byte('SPQEFLGS', 0x08, 'Ownership'),
    shared: flag('SPSHARE', 0x08, 0x80, 'Another task owns it'),
    last: flag('LASTSPQE', 0x08, 0x40, 'It is the last on the chain'),
    sharedOut: flag('SPQEOWN', 0x08, 0x20, 'This task owns it and shares it with others'),
    subpool: byte('SPQEID', 0x0a, 'Subpool number'),
    key: byte('SPQEKEY', 0x0b, 'Storage key, in the high four bits'),
  },
);

export const Dqe = defineBlock(
  {
    name: 'DQE',
    macro: 'IHADQE',
    dsect: 'DQESECT',
    description: 'Descriptor queue element: a run of pages given to a subpool',
    size: 0x10,
  },
  {
    firstFree: pointer('DQFQEPTR', 0x00, 'Highest free area within it', 'FQE'),
    next: pointer('DQEPTR', 0x04, "The subpool's next run", 'DQE'),
    start: pointer('DQEBLKAD', 0x08, 'Address of the first page'),
    length: word('DQELNTH', 0x0c, 'Length in bytes'),
  },
);

export const Fqe = defineBlock(
  {
    name: 'FQE',
    macro: 'IHAFQE',
    dsect: 'FQESECT',
    description: "Free queue element: a free area within a subpool's pages",
    size: 0x10,
  },
  {
    next: pointer('FQEPTR', 0x00, 'Next lower free area', 'FQE'),
    length: word('FQELNTH', 0x04, 'Length in bytes'),
    end: pointer('FQAREA', 0x08, 'First address above the area'),
  },
);

export const Fbqe = defineBlock(
  {
    name: 'FBQE',
    macro: 'IHAFBQE',
    dsect: 'FBQESECT',
    description: 'Free block queue element: a run of pages that no subpool has',
    size: 0x10,
  },
  {
    next: pointer('FWDPTR', 0x00, 'Next higher run, or the PQE', 'FBQE'),
    previous: pointer('BCKPTR', 0x04, 'Next lower run, or the PQE', 'FBQE'),
    length: word('SIZE', 0x08, 'Length in bytes'),
    start: pointer('FBQAREA', 0x0c, 'Address of the first page'),
  },
);

export const Pqe = defineBlock(
  {
    name: 'PQE',
    macro: 'IHAPQE',
    dsect: 'PQESECT',
    description: 'Partition queue element: a region, or the common service area',
    size: 0x20,
  },
  {
    firstFree: pointer('PQEFFBQE', 0x00, 'Lowest free run, or this block if there is none', 'FBQE'),
    lastFree: pointer('PQEBFBQE', 0x04, 'Highest free run, or this block', 'FBQE'),
    next: pointer('PQEFPQE', 0x08, 'Next region', 'PQE'),
    previous: pointer('PQEBPQE', 0x0c, 'Previous region', 'PQE'),
    owner: pointer('PQETCB', 0x10, 'Job step task that owns it', 'TCB'),
    length: word('PQESIZE', 0x14, 'Length in bytes'),
    start: pointer('PQEREGN', 0x18, 'Lowest address'),
  },
);
