import { byte, bytes, defineBlock, flag, pointer, word, words } from './define.js';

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

export const Gda = defineBlock(
  {
    name: 'GDA',
    macro: 'IHAGDA',
    description: 'Global data area: the anchors of common storage',
    size: 0x40,
  },
  {
    flags: byte('GDAFLAGS', 0x00, 'Shortages'),
    sqaLow: flag('SQATHRS1', 0x00, 0x08, 'The system queue area is running short'),
    sqaCritical: flag('SQATHRS2', 0x00, 0x04, 'The system queue area is nearly gone'),
    commonRegion: pointer('CSAPQEP', 0x08, 'The common service area', 'PQE'),
    privateStart: pointer('PASTRT', 0x10, 'Lowest private address'),
    privateLength: word('PASIZE', 0x14, 'Length of the private area'),
    sqaSubpool: pointer('SQASPQEP', 0x18, 'The system queue area', 'SPQE'),
    sqaRemaining: word('SQASPLFT', 0x1c, 'Bytes of it still free'),
    commonSubpools: pointer('CSASPQEP', 0x34, 'First subpool of the common service area', 'SPQE'),
  },
);

export const Lda = defineBlock(
  {
    name: 'LDA',
    macro: 'IHALDA',
    description: "Local data area: the anchors of an address space's private storage",
    size: 0x5d8,
  },
  {
    region: pointer('ASDPQE', 0x08, 'The private area', 'PQE'),
    task: pointer('LDATCB', 0x0c, 'Task for which storage is being managed', 'TCB'),
    request: word('LDARQSTA', 0x10, 'The request in hand'),
    workArea: bytes('GMFMWKAR', 0x18, 500, 'Work area for GETMAIN and FREEMAIN'),
    branchRegisters: words('BRANCHSV', 0x20c, 16, 'Registers of a caller by branch entry'),
    lsqaSubpool: pointer('LSQAPTR', 0x5b8, 'The local system queue area', 'SPQE'),
    regionSize: word('VVREGSZ', 0x5bc, 'Region size that the step asked for'),
    regionTop: pointer('CURRGNTP', 0x5c0, 'Highest address given to the region so far'),
    regionLimit: word('LDALIMIT', 0x5cc, 'Most that the region may grow to'),
  },
);
